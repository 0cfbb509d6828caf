from pathlib import Path
from typing import Any

from django.core.management import BaseCommand, CommandError, CommandParser, call_command

from core.audit.management.checks import plain_errors
from core.staff.orders.doors import take_effect_if_set_up
from dfcc_training.backups.restoring import restore


class Command(BaseCommand):
    help = "Restores a backup into an installation with no records, and verifies the audit trail."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("file", type=Path, metavar="FILE", help="A file that the backup command made.")
        parser.add_argument(
            "--identity",
            action="append",
            metavar="KEYFILE",
            help="The file of the secret key that opens an encrypted backup. Repeat it to try several.",
        )

    def handle(self, file: Path, identity: str | Path | list[str] | None = None, **options: Any) -> None:
        key_files = [Path(identity)] if isinstance(identity, str | Path) else list(map(Path, identity or []))
        with plain_errors("Nothing was restored."):
            contents = restore(file, key_files=key_files)
        self.stdout.write(f"Restored the backup of {contents.made_at}. {contents.summary}")
        try:
            call_command("verify_audit", stdout=self.stdout)
        except CommandError as error:
            raise CommandError(f"The backup is restored, but it did not pass verify_audit. {error}") from None
        # A server that is already running may have found nothing due today.
        take_effect_if_set_up()
