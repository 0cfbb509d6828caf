"""Places where nobody can sign, or where soon nobody will. A case there waits until someone is appointed."""

from collections import defaultdict
from dataclasses import dataclass
from datetime import date

from django.db.models import QuerySet

from core.dates import DAY, today
from core.staff.models import Appointment, Place
from core.staff.roles import HELD_AT, SIGNING_ROLES, PlaceKind, Role
from core.staff.terms import Term, earliest, first_vacant_day

_LOOK_AHEAD = 30 * DAY


@dataclass(frozen=True)
class Vacancy:
    role: Role
    place: Place
    first_day: date

    @property
    def has_begun(self) -> bool:
        return self.first_day <= today()


def vacancies() -> list[Vacancy]:
    """Soonest first."""
    day = today()
    terms: dict[tuple[str, int], list[Term]] = defaultdict(list)
    for role, place_id, first_day, *ends in _signers():
        terms[role, place_id].append((first_day, earliest(*ends)))
    found = [
        Vacancy(role, place, vacant)
        for place in _places()
        for role in SIGNING_ROLES
        if place.kind in HELD_AT[role]
        and (vacant := first_vacant_day(terms[role, place.pk], day))
        and vacant <= day + _LOOK_AHEAD
    ]
    return sorted(found, key=lambda vacancy: vacancy.first_day)


def _signers() -> QuerySet[Appointment, tuple[str, int, date, date | None, date | None]]:
    held = Appointment.objects.not_ended().filter(role__in=SIGNING_ROLES, person__disabled=False)
    return held.values_list("role", "place", "first_day", "last_day", "person__left_on")


def _places() -> QuerySet[Place]:
    """An institute may be on record only for the paper that it issued, so it needs no principal."""
    return Place.objects.filter(kind__in=(PlaceKind.UNIT, PlaceKind.SECTION))
