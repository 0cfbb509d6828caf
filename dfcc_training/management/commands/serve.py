from typing import Any

from django.core.management import BaseCommand, CommandParser, call_command
from django.urls import reverse

from core.audit.ledger import System
from core.staff.services import accounts
from dfcc_training import serving
from quizzes.bank import shipped


class Command(BaseCommand):
    help = "Migrates, loads the rule book, serves the site, and runs the jobs unless REDIS_URL is set."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("--host", default=serving.LOOPBACK)
        parser.add_argument("--port", type=int, default=serving.DEFAULT_PORT)

    def handle(self, host: str, port: int, **options: Any) -> None:
        call_command("migrate", verbosity=0)
        shipped.load(System.COMMAND_LINE)
        serving.serve(host, port, self.announce)

    def announce(self, address: str) -> None:
        self.stdout.write(f"DFCC Training is at {address}/")
        if accounts.needs_first_administrator():
            link = reverse("staff:first_administrator", args=[accounts.first_administrator_key()])
            self.stdout.write(f"Make the first administrator with this one-time link:\n{address}{link}")
        self.stdout.flush()
