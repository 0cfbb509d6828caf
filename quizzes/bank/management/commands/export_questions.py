from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.core.management.base import BaseCommand, CommandError

from core.errors import Refusal
from core.imports.commands import require_database
from quizzes.bank.filters import QuestionFilters
from quizzes.bank.importing.exporting import entries_of, export
from quizzes.bank.models import QuestionVersion


class Command(BaseCommand):
    help = "Writes every question that is not retired to a file ending in .xlsx, .csv or .gift."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("file", metavar="FILE", type=Path)

    def handle(self, *args: Any, file: Path, **options: Any) -> None:
        try:
            require_database()
            entries = entries_of(QuestionFilters({}).narrow(QuestionVersion.objects.all()))
            written = export(entries, file.suffix)
            file.write_bytes(written.data)
        except Refusal as refusal:
            raise CommandError(str(refusal)) from None
        except OSError as error:
            raise CommandError(f"{file} cannot be written: {error.strerror}.") from None
        for loss in written.losses:
            self.stdout.write(f"Notice: {loss}")
        self.stdout.write(f"Wrote {file}. Questions in the bank: {len(entries)}.")
