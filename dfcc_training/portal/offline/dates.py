"""What a kept page may say of a person: dates, and never that they are cleared.

It opens with no sign-in on a phone that may be shared, so it holds nothing that is told in confidence.
"""

from collections.abc import Iterable
from dataclasses import dataclass

from competency.requirements.clearance import Clearance, Line, LineState, clearances
from core.staff.models import Person


@dataclass(frozen=True)
class Dates:
    person: Person
    clearance: Clearance

    @property
    def lines(self) -> list[Line]:
        """None for someone stopped: a date ahead could mislead, and the missing one would tell why."""
        told = (line.as_told() for line in self.clearance.lines if not line.is_withheld)
        shown = [line for line in told if line.last_day or line.state == LineState.WARNS]
        return shown if self.clearance.cleared else []


def dates_of(people: Iterable[Person]) -> list[Dates]:
    listed = list(people)
    found = clearances(listed, None)
    return [Dates(person, found[person.pk]) for person in listed if person.pk in found]
