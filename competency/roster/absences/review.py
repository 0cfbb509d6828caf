"""What an officer sees before days away are saved. `roster/absences/review.html` shows it."""

from dataclasses import dataclass
from datetime import date

from competency.refreshers.models import Course
from competency.roster.absences.queries import Effect, effect_of
from competency.roster.cautions.long_absence import Away, Return, return_after
from competency.roster.models import AbsenceKind
from competency.roster.relief.proposal import Proposal, propose
from competency.roster.training.queries import waits_for
from core.staff.models import Person


@dataclass(frozen=True)
class Review:
    effect: Effect
    proposal: Proposal
    special_medical: Return | None
    waits_for: list[Course]


def review_of(
    user: Person, person: Person, first_day: date, last_day: date, kind: str = AbsenceKind.LEAVE
) -> Review:
    """Nothing is written. The caller has checked the user and the days: see `permissions`."""
    effect = effect_of(user, person, first_day, last_day)
    return Review(
        effect,
        propose(user, effect.openings, without=[person.pk]),
        return_after(person, Away(first_day, last_day, kind)),
        [] if kind == AbsenceKind.TRAINING else waits_for(person, first_day, last_day),
    )
