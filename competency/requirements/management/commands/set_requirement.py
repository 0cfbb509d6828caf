from typing import Any

from django.core.exceptions import ValidationError
from django.core.management import BaseCommand, CommandError, CommandParser

from competency.requirements import services
from competency.requirements.registry import with_modes
from competency.requirements.rules import Mode
from core.audit.ledger import System
from core.audit.services import note_head
from core.dates import show_day, today
from core.errors import Refusal
from core.imports.commands import require_database
from core.pages.fields import DayField
from core.staff.models import Place
from core.staff.roles import PlaceKind
from core.text import match_key


class Command(BaseCommand):
    help = "Sets how a unit applies a requirement. It is recorded as from the command line."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("kind", metavar="KIND", choices=list(with_modes()), help=", ".join(with_modes()))
        parser.add_argument("mode", metavar="MODE", choices=Mode.values, help=", ".join(Mode.values))
        parser.add_argument("--unit", required=True, metavar="NAME")
        parser.add_argument("--from", dest="since", metavar="DD.MM.YYYY", help="By default, today.")

    def handle(self, kind: str, mode: str, unit: str, since: str | None, **options: Any) -> None:
        try:
            require_database()
            day = today() if since is None else DayField().clean(since)
            terms: dict[str, Any] = {"unit": _unit_named(unit), "kind": kind, "mode": mode, "from_day": day}
            stopped, effects = services.preview(**terms)
            services.set_mode(signer=System.COMMAND_LINE, **terms)
        except ValidationError as error:
            raise CommandError(f"--from: {' '.join(error.messages)}") from None
        except Refusal as refusal:
            if refusal.code != "unchanged":
                raise CommandError(str(refusal)) from None
            self.stdout.write(str(refusal))
            return
        note_head()
        self.stdout.write(
            f"{terms['unit']}: {kind} is {mode} from {show_day(day)}. Staff stopped: {len(stopped)}."
        )
        for line in (*(f"  {person}: {gap.reason}" for person, gap in stopped), *effects):
            self.stdout.write(line)


def _unit_named(name: str) -> Place:
    units = list(Place.objects.filter(kind=PlaceKind.UNIT))
    found = [
        each
        for each in units
        if match_key(name) in {match_key(one) for one in (each.name, each.name_hi) if one}
    ]
    if len(found) != 1:
        how_many = "More than one unit is" if found else "No unit is"
        raise Refusal(
            "unknown_unit", f"{how_many} called “{name}”. The units are: {', '.join(map(str, units))}."
        )
    return found[0]
