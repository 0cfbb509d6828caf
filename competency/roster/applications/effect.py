"""What granting would do, for whoever decides."""

from dataclasses import dataclass

from competency.roster.cautions.queries import Booked, Caution, about_hours, booked_around, current_limits
from competency.roster.cautions.rules import Workload
from competency.roster.duties.checks import check_wanted
from competency.roster.duties.wanted import passed_to
from competency.roster.models import Duty
from core.staff.models import Person


@dataclass(frozen=True)
class Taken:
    """One side of an exchange."""

    person: Person
    duty: Duty
    # Why they cannot take it, or empty.
    bar: str
    cautions: list[Caution]


def effect_of_exchange(user: Person, duty: Duty, other: Duty) -> list[Taken]:
    sides = [(duty.person, duty, other), (other.person, other, duty)]
    wanted = [passed_to(person, taken) for person, _given, taken in sides]
    outcomes = check_wanted(user, wanted, ignoring=[duty.pk, other.pk])
    days, limits = sorted([duty.day, other.day]), current_limits()
    booked = booked_around([duty.person_id, other.person_id], *days)
    found = []
    for (person, given, taken), outcome in zip(sides, outcomes, strict=True):
        after = [*(each for each in booked[person.pk] if each != _booked(given)), _booked(taken)]
        cautions = list(about_hours(Workload(after, limits).strain_of(taken), limits))
        bar = outcome.verdict.why if outcome.verdict else str(outcome.refusal or "")
        found.append(Taken(person, taken, bar, cautions))
    return found


def _booked(duty: Duty) -> Booked:
    return Booked(duty.station_id, duty.kind, duty.day, duty.starts_at, duty.ends_at)
