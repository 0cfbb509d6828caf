from typing import Any

from django.core.management import BaseCommand, CommandError, CommandParser

from core.audit.ledger import System
from core.errors import Refusal
from core.staff import tokens
from core.staff.models import Person


class Command(BaseCommand):
    help = "Prints an API token for a person, as the last line."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("username", help="A user name or an employee ID.")
        parser.add_argument("--name", default="command line", help="What the token is for.")
        parser.add_argument("--days", type=int, default=tokens.DEFAULT_DAYS, help="How long it lasts.")
        parser.add_argument("--read-only", action="store_true", help="It can ask, but change nothing.")

    def handle(self, username: str, name: str, days: int, read_only: bool, **options: Any) -> None:
        try:
            person = Person.objects.get_by_natural_key(username)
            secret = tokens.create_token(
                actor=System.COMMAND_LINE, person=person, name=name, days=days, read_only=read_only
            )
        except Person.DoesNotExist:
            raise CommandError(f"Nobody has the user name or employee ID {username!r}.") from None
        except Refusal as refusal:
            raise CommandError(str(refusal)) from None
        self.stdout.write(f"A token for {person}, good for {days} days. It is not shown again.\n{secret}")
