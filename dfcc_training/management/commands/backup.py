from pathlib import Path
from typing import Any

from django.core.management import BaseCommand, CommandParser

from core.audit.management.checks import check_set_up, plain_errors
from dfcc_training.backups import status
from dfcc_training.backups.making import back_up


class Command(BaseCommand):
    help = "Writes the database, the uploads and the keys to one file. The site can stay in use."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("file", type=Path, metavar="FILE", help="An earlier backup there is replaced.")
        parser.add_argument(
            "--recipient",
            action="append",
            metavar="KEY",
            help="Encrypts it to this public key (age1...), in the age format. Repeat it for more keys.",
        )

    def handle(self, file: Path, recipient: str | list[str] | None = None, **options: Any) -> None:
        keys = [recipient] if isinstance(recipient, str) else recipient or []
        warnings: list[str] = []
        with plain_errors(f"No backup was written to {file}."):
            check_set_up()
            contents = back_up(file, warn=warnings.append, recipients=keys)
        status.note_made(encrypted=bool(keys), warnings=warnings)
        for warning in warnings:
            self.stderr.write(warning)
        self.stdout.write(f"Backed up to {file}. {contents.summary}")
        self.stdout.write(
            "It is encrypted. Copy it off this machine, and keep the key that opens it apart."
            if keys
            else "It is not encrypted, and holds the secret key, medical results and the answers to exams. "
            "Keep it safe, off this machine."
        )
