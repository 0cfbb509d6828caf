import csv
from argparse import ArgumentParser
from typing import Any

from django.core.management.base import BaseCommand, CommandError

from competency.roster.importing.checking import FIELDS, Check, check_file
from core.audit.ledger import System
from core.dates import show_moment
from core.errors import Refusal
from core.imports.commands import describe, open_source, require_database
from core.imports.services import problem_of

SOME_BLOCKED, UNREADABLE = 1, 2


class Command(BaseCommand):
    help = "Checks a roster file and changes nothing. Exit 0: all allowed; 1: some blocked; 2: unreadable."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("file", metavar="FILE")
        parser.add_argument("--format", choices=["table", "csv"], default="table")

    def handle(self, *args: Any, **options: Any) -> None:
        check = self._check(options["file"])
        if options["format"] == "csv":
            self._print_csv(check)
        else:
            self._print_table(check)
        if check.blocked:
            self.stderr.write(f"{len(check.blocked)} of {len(check.duties)} duties are blocked.")
            raise SystemExit(SOME_BLOCKED)
        self.stderr.write(f"Duties checked: {len(check.duties)}. None is blocked.", self.style.SUCCESS)

    def _check(self, path: str) -> Check:
        try:
            require_database()
            check = check_file(actor=System.COMMAND_LINE, source=open_source(path))
        except Refusal as refusal:
            raise CommandError(describe("unreadable", problem_of(refusal)), returncode=UNREADABLE) from None
        for problem in check.report.notices:
            self.stderr.write(describe("Notice", problem), self.style.WARNING)
        for problem in check.report.errors:
            self.stderr.write(describe("Error", problem))
        if check.report.errors:
            # Verdicts for only some of the rows could be taken for the whole.
            raise CommandError("No verdict is given until these errors are mended.", returncode=UNREADABLE)
        return check

    def _print_csv(self, check: Check) -> None:
        writer = csv.writer(self.stdout, lineterminator="\n")
        writer.writerow(FIELDS)
        for each in check.duties:
            times = each.starts.isoformat(), each.ends.isoformat()
            writer.writerow([each.row, each.employee_id, *times, each.verdict, each.reason])

    def _print_table(self, check: Check) -> None:
        width = max([11, *(len(duty.employee_id) for duty in check.duties)])
        line = f"{{:>5}}  {{:{width}}}  {{:16}}  {{:16}}  {{:7}}  {{}}".format
        self.stdout.write(line("Row", "Employee ID", "From", "To", "Verdict", "Reason"))
        for each in check.duties:
            why = f"{each.reason}: {each.answer.message}" if each.reason else ""
            times = show_moment(each.starts), show_moment(each.ends)
            self.stdout.write(line(each.row, each.employee_id, *times, each.verdict, why).rstrip())
