from typing import Any

from django.core.management import BaseCommand, CommandParser

from dfcc_training import preparing, serving


class Command(BaseCommand):
    help = "Migrates, loads the rule book, serves the site, and runs the jobs unless REDIS_URL is set."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("--host", default=serving.LOOPBACK)
        parser.add_argument("--port", type=int, default=serving.DEFAULT_PORT)

    def handle(self, host: str, port: int, **options: Any) -> None:
        preparing.prepare()
        serving.serve(host, port, self.announce)

    def announce(self, address: str) -> None:
        self.stdout.write(f"DFCC Training is at {address}/\n{serving.invitation(address)}")
        self.stdout.flush()
