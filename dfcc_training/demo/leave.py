"""Made-up leave: one with its relievers, and a return after a long sickness."""

from collections.abc import Collection

from competency.roster.absences.permissions import check_days
from competency.roster.absences.review import review_of
from competency.roster.absences.services import enter_absence
from competency.roster.models import AbsenceKind
from competency.roster.stations.permissions import stations_kept_by
from core.dates import DAY, today
from core.staff.authority import refusal_of
from core.staff.models import Person


def prepare(*, ti: Person, leave_alone: Collection[Person]) -> None:
    staff = Person.objects.operating().filter(place__in=stations_kept_by(ti), left_on=None)
    staff = staff.exclude(pk__in=[person.pk for person in leave_alone]).order_by("-employee_id")
    first, last = today() + 8 * DAY, today() + 11 * DAY
    rostered = staff.filter(duties__day=first, duties__state="active", duties__kind="operating")
    if person := next((each for each in rostered if not refusal_of(check_days, each, first, last)), None):
        relievers = review_of(ti, person, first, last).proposal.choices
        enter_absence(
            actor=ti,
            person=person,
            kind=AbsenceKind.LEAVE,
            first_day=first,
            last_day=last,
            relievers=relievers,
        )
    # Someone with no duty on record, so that the past days contradict nothing.
    first, last = today() - 100 * DAY, today() + 2 * DAY
    idle = staff.filter(duties=None)
    if person := next((each for each in idle if not refusal_of(check_days, each, first, last)), None):
        enter_absence(actor=ti, person=person, kind=AbsenceKind.SICK, first_day=first, last_day=last)
