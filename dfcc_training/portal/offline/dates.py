"""What a kept page may say of a person: dates, and never that they are cleared.

It opens with no sign-in on a phone that may be shared, so it holds nothing that is told in confidence.
"""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date

from competency.certificates.requirement import CertificateGap
from competency.certificates.rules.cover import Reason
from competency.requirements.clearance import Clearance, Line, LineState, clearances
from core.staff.models import Person


@dataclass(frozen=True)
class Dates:
    person: Person
    clearance: Clearance

    @property
    def lines(self) -> list[Line]:
        """Of someone who is stopped, only what stops them, since a date ahead could mislead."""
        told = [line.as_told() for line in self.clearance.lines if not line.is_withheld]
        if not self.clearance.cleared:
            return [line for line in told if line.state == LineState.STOPS]
        return [line for line in told if line.last_day or line.state == LineState.WARNS]

    @property
    def expired_on(self) -> date | None:
        """The last day of a certificate that has run out."""
        gap = self.clearance.gap
        if isinstance(gap, CertificateGap) and gap.term and self.clearance.reason == Reason.EXPIRED:
            return gap.term.last_day_at(self.clearance.moment)
        return None


def dates_of(people: Iterable[Person]) -> list[Dates]:
    listed = list(people)
    found = clearances(listed, None)
    return [Dates(person, found[person.pk]) for person in listed if person.pk in found]
