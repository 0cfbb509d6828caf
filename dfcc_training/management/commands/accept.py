from typing import Any

from django.core.management import BaseCommand, CommandParser

from core.audit import installation
from core.audit.management.checks import check_migrated, check_set_up, plain_errors


class Command(BaseCommand):
    help = (
        "Ends an alarm whose cause cannot be undone. 'folder': this data folder replaces one that is lost. "
        "'clock': the clock is right now, and was ahead when some entries were made."
    )

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("what", choices=["folder", "clock"])

    def handle(self, what: str, **options: Any) -> None:
        with plain_errors("Nothing was changed."):
            check_set_up()
            check_migrated()
            if what == "folder":
                installation.accept_folder()
                self.stdout.write("This is now the data folder. Run verify_audit to list the files it lacks.")
            else:
                installation.accept_clock()
                self.stdout.write("The clock is no longer held against the entries made so far.")
