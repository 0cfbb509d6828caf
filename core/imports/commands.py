"""What the commands that read a file share."""

import gc
import json
from argparse import ArgumentParser
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from django.core.management.base import CommandError
from django.db import connection
from django.db.migrations.executor import MigrationExecutor

from core.audit.ledger import System
from core.audit.services import note_head
from core.audit.snapshot import reading
from core.errors import Refusal
from core.imports.importer import Importer, Report, Sheet, Source
from core.imports.services import ImportResult, export, run_import, unreadable
from core.sheets import Problem, limits, write_sheet
from core.staff.orders.doors import RecordsCommand


def open_source(path: str, answers: Sequence[str] = ()) -> Source:
    try:
        with Path(path).open("rb") as file:
            most = limits.MAX_BYTES_BY_COMMAND
            matching = {key: answer for key, _equals, answer in (each.rpartition("=") for each in answers)}
            return Source(file.read(most + 1), Path(path).name, matching, max_bytes=most)
    except OSError as error:
        raise Refusal("no_file", f"{path} cannot be opened: {error.strerror}.") from None


@contextmanager
def collecting_seldom() -> Iterator[None]:
    """A long file is millions of objects that live to the end. The collector would walk them many times."""
    usual = gc.get_threshold()
    gc.set_threshold(100_000, 10, 100)
    try:
        yield
    finally:
        gc.set_threshold(*usual)


def require_database() -> None:
    executor = MigrationExecutor(connection)
    if executor.migration_plan(executor.loader.graph.leaf_nodes()):
        raise Refusal("not_migrated", "The database is not ready. Run `dfcc-training migrate` first.")


def describe(kind: str, problem: Problem) -> str:
    row = f", row {problem.row}" if problem.row else ""
    column = f", column “{problem.column}”" if problem.column else ""
    return f"{kind}{row}{column}: {problem.message}"


def add_answer_argument(parser: ArgumentParser) -> None:
    said = "Say what a heading or a word means, such as 'Next Due=medical_due_on' or post:SS=SM."
    parser.add_argument("--answer", action="append", default=[], metavar="KEY=VALUE", help=said)


def describe_asks(report: Report) -> Iterator[str]:
    for ask in report.asks:
        if ask.answer:
            yield f"{ask.prompt} {ask.choices[ask.answer]}."
        else:
            yield f"{ask.prompt} Add --answer {ask.key}=X, where X is one of: {', '.join(ask.choices)}."


class ExportCommand(RecordsCommand):
    """A command names the `importer` that reads its file back."""

    importer: Importer

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("file", metavar="FILE", type=Path)

    def sheet(self) -> Sheet:
        return export(actor=System.COMMAND_LINE, importer=self.importer)

    def handle(self, *args: Any, **options: Any) -> None:
        path, name = Path(options["file"]), self.importer.name
        try:
            require_database()
            with reading():
                content = write_sheet(*self.sheet(), ending=path.suffix, title=name.title())
            path.write_bytes(content)
        except Refusal as refusal:
            raise CommandError(str(refusal)) from None
        except OSError as error:
            raise CommandError(f"{path} cannot be written: {error.strerror}.") from None
        self.stdout.write(f"Wrote the {name} to {path}.")


class ImportCommand(RecordsCommand):
    """A command names its `importer`, and that is all."""

    importer: Importer

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("file", metavar="FILE")
        parser.add_argument("--dry-run", action="store_true", help="Say what would be loaded; load nothing.")
        parser.add_argument("--skip-bad-rows", action="store_true", help="Load the good rows all the same.")
        parser.add_argument("--json", action="store_true", help="Print the result as one JSON object.")
        add_answer_argument(parser)

    def handle(self, *args: Any, **options: Any) -> None:
        outcome = self._run(options["file"], options["dry_run"], options["skip_bad_rows"], options["answer"])
        report = outcome.report
        if outcome.run:
            note_head()
        if options["json"]:
            self.stdout.write(json.dumps(report.as_json()))
        else:
            self._print_problems(report)
            if outcome.run or (options["dry_run"] and (report.created or not report.errors)):
                self._print_counts(report, "Loaded" if outcome.run else "Dry run, nothing loaded")
        if report.errors and not outcome.run:
            by_row = report.refused and (report.table or report.records) and not options["skip_bad_rows"]
            by_row = by_row and all(ask.answer for ask in report.asks)
            cure = " Mend them, or add --skip-bad-rows to load the rest." if by_row else ""
            raise CommandError(f"Nothing was loaded. Errors: {len(report.errors)}.{cure}")

    @collecting_seldom()
    def _run(self, path: str, dry_run: bool, skip_bad_rows: bool, answers: Sequence[str]) -> ImportResult:
        try:
            require_database()
            return run_import(
                actor=System.COMMAND_LINE,
                importer=self.importer,
                source=open_source(path, answers),
                dry_run=dry_run,
                skip_bad_rows=skip_bad_rows,
            )
        except Refusal as refusal:
            return ImportResult(unreadable(self.importer, refusal))

    def _print_problems(self, report: Report) -> None:
        for problem in report.notices:
            self.stdout.write(describe("Notice", problem))
        for problem in report.skipped or ():
            self.stdout.write(describe("Skipped", problem))
        for problem in report.errors:
            self.stderr.write(describe("Error", problem))
        for line in describe_asks(report):
            self.stdout.write(line)

    def _print_counts(self, report: Report, verb: str) -> None:
        self.stdout.write(
            f"{verb}: {report.created} new, {report.unchanged} already on record, {report.refused} refused."
        )
        for fact in report.facts:
            self.stdout.write(f"  {fact.label}: {fact.shown}")
