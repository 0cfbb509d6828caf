"""A relief that waits for the reliever's word."""

from competency.roster.absences.services import enter_absence
from competency.roster.models import Duty
from competency.roster.relief.services import fill_post
from competency.roster.rules import Kind, State
from core.audit import acts
from core.dates import DAY, today
from core.staff.models import Person


def prepare(*, ti: Person, reliever: Person) -> None:
    """A colleague takes a day's leave, and the reliever gives up the second of two rest days."""
    coming = Duty.objects.filter(state=State.ACTIVE, day__gte=today())
    rests = set(coming.filter(person=reliever, kind=Kind.REST).values_list("day", flat=True))
    mornings = coming.filter(station=reliever.place, cadre=reliever.cadre, code="M", as_relief=False)
    if not (duty := mornings.filter(day__in=[day for day in rests if day - DAY in rests]).first()):
        return
    # The demo is one transaction, and this is an act of its own within it.
    acts.finish()
    enter_absence(actor=ti, person=duty.person, kind="leave", first_day=duty.day, last_day=duty.day)
    fill_post(
        actor=ti,
        station=duty.station,
        day=duty.day,
        code="M",
        cadre=duty.cadre,
        person=reliever,
        take_rest_day=True,
    )
    acts.finish()
