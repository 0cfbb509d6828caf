from typing import Any

from django.core.management import BaseCommand, CommandError, CommandParser

from core.errors import Refusal
from core.staff.models import Person
from core.staff.services import resets


class Command(BaseCommand):
    help = "Clears a person's password, second factor, sign-ins and tokens. The last line is a password code."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("username", help="A user name or an employee ID.")
        parser.add_argument("--reason", required=True, help="For the audit trail. The owner is told it too.")

    def handle(self, username: str, reason: str, **options: Any) -> None:
        try:
            person = Person.objects.get_by_natural_key(username)
            code = resets.reset_from_server(person=person, reason=reason)
        except Person.DoesNotExist:
            raise CommandError(f"Nobody has the user name or employee ID {username!r}.") from None
        except Refusal as refusal:
            raise CommandError(str(refusal)) from None
        self.stdout.write(f"The account of {person} is reset. Give them this password code.\n{code}")
