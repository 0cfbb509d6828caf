"""Applications that wait: one for leave, and an exchange that the colleague has agreed to."""

from competency.roster.applications import asking, queries, services
from competency.roster.applications.effect import effect_of_exchange
from competency.roster.cautions.queries import Code
from competency.roster.models import AbsenceKind
from competency.roster.rules import Kind
from core.dates import DAY, today
from core.staff.models import Person
from core.staff.posts import Cadre


def prepare(*, keeper: Person, leave_alone: list[Person]) -> None:
    """A small demo may have nobody who can make one."""
    crew = Person.objects.operating().filter(place=keeper.place_id).order_by("employee_id")
    crew = crew.exclude(pk__in=[person.pk for person in (keeper, *leave_alone)])
    for person in crew.of_cadre(Cadre.SM):
        if _ask_leave(person):
            break
    for person in crew.of_cadre(Cadre.MTS):
        if _agree_on_exchange(person, keeper, leave_alone):
            break


def _ask_leave(person: Person) -> bool:
    first, last = today() + 9 * DAY, today() + 11 * DAY
    kinds = set(person.duties.on_roster().filter(day__range=(first, last)).values_list("kind", flat=True))
    if kinds - {Kind.REST} != {Kind.OPERATING}:
        return False
    remark = "My sister's wedding"
    asking.ask_leave(actor=person, kind=AbsenceKind.LEAVE, first_day=first, last_day=last, remark=remark)
    return True


def _agree_on_exchange(person: Person, keeper: Person, leave_alone: list[Person]) -> bool:
    for duty in queries.own_to_exchange(person).filter(day__range=(today() + 4 * DAY, today() + 7 * DAY)):
        for other in queries.offered_for(duty, duty.day):
            sides = effect_of_exchange(keeper, duty, other)
            tires = any(each.code == Code.SHORT_REST for side in sides for each in side.cautions)
            if other.person not in leave_alone and not tires and not any(side.bar for side in sides):
                application = asking.ask_exchange(actor=person, duty=duty, other=other)
                services.agree(actor=other.person, application=application)
                return True
    return False
