import csv
from argparse import ArgumentParser
from collections.abc import Iterable
from dataclasses import dataclass
from datetime import datetime
from functools import lru_cache
from tempfile import TemporaryFile
from typing import IO, Any

from django.core.management.base import CommandError

from competency.roster.importing.checking import FIELDS, CheckedDuty, check_in_turn
from core.audit.ledger import System
from core.batches import batches
from core.dates import show_moment
from core.errors import Refusal
from core.imports.commands import (
    add_answer_argument,
    collecting_seldom,
    describe,
    describe_asks,
    open_source,
    require_database,
)
from core.imports.services import problem_of
from core.staff.orders.doors import RecordsCommand

SOME_BLOCKED, UNREADABLE = 1, 2
_HEADINGS = ("Row", "Employee ID", "From", "To", "Verdict", "Reason")


@dataclass
class _Tally:
    duties: int = 0
    blocked: int = 0
    widest_id: int = len(_HEADINGS[1])


class Command(RecordsCommand):
    help = "Checks a roster file and changes nothing. Exit 0: all allowed; 1: some stopped; 2: unreadable."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("file", metavar="FILE")
        parser.add_argument("--format", choices=["table", "csv"], default="table")
        add_answer_argument(parser)

    def handle(self, *args: Any, **options: Any) -> None:
        as_csv = options["format"] == "csv"
        # The verdicts wait in a file, since even the last row may be unreadable.
        try:
            with TemporaryFile("w+", encoding="utf-8", newline="") as waiting:
                tally = self._check(options["file"], options["answer"], waiting, as_csv)
                waiting.seek(0)
                for lines in batches(waiting if as_csv else _as_table(waiting, tally.widest_id)):
                    self.stdout.write("".join(lines))
                self.stdout.flush()
        except OSError as error:
            # A crash would exit with 1, which says that the verdicts are whole.
            message = f"The verdicts cannot be written: {error.strerror}."
            raise CommandError(message, returncode=UNREADABLE) from None
        if tally.blocked:
            self.stderr.write(f"{tally.blocked} of {tally.duties} duties are blocked.")
            raise SystemExit(SOME_BLOCKED)
        self.stderr.write(f"Duties checked: {tally.duties}. None is blocked.", self.style.SUCCESS)

    @collecting_seldom()
    def _check(self, path: str, answers: list[str], waiting: IO[str], as_csv: bool) -> _Tally:
        try:
            require_database()
            report, duties = check_in_turn(actor=System.COMMAND_LINE, source=open_source(path, answers))
            tally = _write(duties, waiting, as_csv)
        except Refusal as refusal:
            raise CommandError(describe("unreadable", problem_of(refusal)), returncode=UNREADABLE) from None
        for problem in report.notices:
            self.stderr.write(describe("Notice", problem), self.style.WARNING)
        for problem in report.errors:
            self.stderr.write(describe("Error", problem))
        for line in describe_asks(report):
            self.stderr.write(line, self.style.WARNING)
        if report.errors:
            # Verdicts for only some of the rows could be taken for the whole.
            raise CommandError("No verdict is given until these errors are mended.", returncode=UNREADABLE)
        return tally


def _write(duties: Iterable[CheckedDuty], file: IO[str], as_csv: bool) -> _Tally:
    tally, writer = _Tally(), csv.writer(file, lineterminator="\n")
    shown = lru_cache(maxsize=4096)(datetime.isoformat if as_csv else show_moment)
    writer.writerow(FIELDS if as_csv else _HEADINGS)
    for each in duties:
        reason = each.reason
        why = f"{reason}: {each.answer.message}" if reason and not as_csv else reason
        writer.writerow((each.row, each.employee_id, shown(each.starts), shown(each.ends), each.verdict, why))
        tally.duties += 1
        tally.blocked += reason is not None
        tally.widest_id = max(tally.widest_id, len(each.employee_id))
    return tally


def _as_table(file: IO[str], width: int) -> Iterable[str]:
    line = f"{{:>5}}  {{:{width}}}  {{:16}}  {{:16}}  {{:7}}  {{}}".format
    return (line(*cells).rstrip() + "\n" for cells in csv.reader(file))
