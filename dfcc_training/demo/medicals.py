"""Medicals for the staff of the demo's TI: most in date, one due soon, and one overdue."""

from competency.medicals.services import record_medical
from core.dates import DAY, months_on, today
from core.staff.models import Person
from core.staff.roles import Role
from core.staff.signing import Signer

_MOST = 40
_SOON = (-12, 55, 80)


def prepare(*, ti: Person, leave_alone: list[Person]) -> None:
    staff = Person.objects.in_service().operating().filter(place__within=ti.place_ids(Role.TI))
    others = list(staff.exclude(pk__in=[each.pk for each in leave_alone]).order_by("-pk")[:_MOST])
    for number, person in enumerate([*others, *(each for each in leave_alone if each in staff)]):
        days_left = _SOON[number] if number < min(len(_SOON), len(others)) else 200 + number * 53 % 500
        next_due = today() + days_left * DAY
        record_medical(
            signer=Signer(ti),
            person=person,
            examined_on=months_on(next_due + DAY, -24),
            fit=True,
            spectacles=number % 4 == 0,
            next_due=next_due,
        )
