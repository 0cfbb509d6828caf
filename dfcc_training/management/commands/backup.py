from pathlib import Path
from typing import Any

from django.core.management import BaseCommand, CommandParser

from core.audit.management.checks import check_set_up, plain_errors
from dfcc_training.backups.making import back_up


class Command(BaseCommand):
    help = "Writes the database, the uploads and the keys to one file. The site can stay in use."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("file", type=Path, metavar="FILE", help="An earlier backup there is replaced.")

    def handle(self, file: Path, **options: Any) -> None:
        with plain_errors(f"No backup was written to {file}."):
            check_set_up()
            contents = back_up(file, warn=self.stderr.write)
        self.stdout.write(f"Backed up to {file}. {contents.summary}")
        self.stdout.write("It holds the secret key and the answers to exams. Keep it safe, off this machine.")
