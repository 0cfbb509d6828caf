from io import StringIO
from pathlib import Path
from typing import Any

from django.conf import settings
from django.core.management import BaseCommand, CommandError, CommandParser, call_command

from core.staff.models import Person, Place, Policy
from dfcc_training import serving
from dfcc_training.backups import status
from dfcc_training.demo import building, people
from dfcc_training.portal.ledger.tasks import verify_daily
from dfcc_training.portal.navigation import DEMO_PASSWORD


class Command(BaseCommand):
    help = "Builds a made-up corridor and serves it on loopback."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("--port", type=int, default=serving.DEFAULT_PORT)
        parser.add_argument(
            "--staff",
            type=int,
            default=people.USUAL_STAFF,
            help=f"How many operating staff. The stories that the demo tells need {people.LEAST_STAFF}.",
        )
        parser.add_argument("--no-serve", action="store_true")

    def handle(self, port: int, staff: int, no_serve: bool, **options: Any) -> None:
        call_command("migrate", verbosity=0)
        if Policy.current().is_demo:
            self.stdout.write(f"The demo is already built. To start afresh, delete {settings.DATA_DIR}")
        elif Person.objects.exists() or Place.objects.exists():
            raise CommandError(
                "This database holds real records, so the demo will not touch it. "
                "Unset DATABASE_URL and DFCC_DATA_DIR, or point them at an empty place."
            )
        else:
            building.build(staff)
            # After the build's transaction, since a head is noted outside the database.
            verify_daily()
            self.stdout.write(
                f"Built a made-up corridor with {Person.objects.operating().count()} operating staff."
            )
        self.stdout.write(f'Accounts: {", ".join(people.ACCOUNTS)}. Every password is "{DEMO_PASSWORD}".')
        if not no_serve:
            if not status.current().is_well:
                # So that the administrator's home is that of a well-kept installation.
                call_command("backup", Path(settings.DATA_DIR, "demo-backup.zip"), stdout=StringIO())
            serving.serve(serving.LOOPBACK, port, self.announce)

    def announce(self, address: str) -> None:
        self.stdout.write(f"The demo is at {address}/ (Ctrl+C stops it)")
        self.stdout.flush()
