from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.core.management.base import BaseCommand, CommandError

from competency.certificates.importing.exporting import register_sheet
from core.audit.snapshot import reading
from core.errors import Refusal
from core.imports.commands import require_database
from core.sheets import write_sheet
from core.staff.models import Person


class Command(BaseCommand):
    help = "Writes the whole register as .xlsx, .csv or .tsv, for import_register to read back."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("file", metavar="FILE", type=Path)

    def handle(self, *args: Any, **options: Any) -> None:
        path = Path(options["file"])
        try:
            require_database()
            with reading():
                headings, rows = register_sheet(Person.objects.all())
                content = write_sheet(headings, rows, ending=path.suffix, title="Register")
            path.write_bytes(content)
        except Refusal as refusal:
            raise CommandError(str(refusal)) from None
        except OSError as error:
            raise CommandError(f"{path} cannot be written: {error.strerror}.") from None
        self.stdout.write(f"Wrote the register to {path}.")
