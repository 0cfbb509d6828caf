"""Today's sign-ons. They come before the stories, so that the suspension falls on someone on duty."""

from contextlib import suppress
from datetime import timedelta
from typing import Any

from django.utils import timezone

from competency.roster.duties.services import assign, change
from competency.roster.models import Duty, DutyQuerySet
from competency.roster.rules import Kind, State
from competency.roster.sign_on.paper import Line, enter
from competency.roster.sign_on.services import sign_on
from core.audit.ledger import System
from core.dates import INDIA, today
from core.errors import Refusal
from core.staff.models import Person

_EXTRA = timedelta(hours=4)


def prepare(*, to_suspend: Person, awaited: Person, lapsing: Person, ti: Person) -> None:
    """Everyone due is on duty, but for the two who have demo accounts. One comes from paper."""
    for person in (to_suspend, awaited):
        if not _under_way().filter(person=person).exists():
            _call_in(person)
    for duty in _under_way().exclude(person__in=[awaited, lapsing]).select_related("person"):
        if duty.person == to_suspend:
            # The register was made just now, so an earlier time would be a breach.
            enter(actor=ti, lines=[Line(duty, timezone.now())], confirm=True)
        else:
            sign_on(actor=duty.person, duty=duty)


def _under_way() -> DutyQuerySet:
    return Duty.objects.needing_cover().filter(state=State.ACTIVE, starts_at__lte=timezone.now())


def _call_in(person: Person) -> None:
    """An extra duty from the top of this hour, which stops short of the next rostered one."""
    starts = timezone.now().astimezone(INDIA).replace(minute=0, second=0, microsecond=0)
    later = person.duties.needing_cover().values_list("starts_at", flat=True)
    ends = min([starts + _EXTRA, *later]).astimezone(INDIA)
    terms: dict[str, Any] = {"person": person, "day": today(), "starts": starts.time(), "ends": ends.time()}
    rest = person.duties.on_roster().filter(day=today(), kind=Kind.REST).first()
    # On a day of leave or training it is refused, and the demo does without it.
    with suppress(Refusal):
        if rest:
            change(actor=System.COMMAND_LINE, duty=rest, **terms)
        else:
            assign(actor=System.COMMAND_LINE, station=person.place, **terms)
