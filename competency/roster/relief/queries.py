"""The best of the people who could take one post."""

from dataclasses import dataclass

from competency.roster.cautions.queries import Code
from competency.roster.relief.openings import Opening
from competency.roster.relief.pool import Candidate, Pool
from competency.roster.relief.rules import Obstacle, rank
from core.staff.models import Person

__all__ = ["MOST_OFFERED", "Candidate", "Offer", "offer_for"]

MOST_OFFERED = 12
_OF_HOURS = (Code.SHORT_REST, Code.LONG_HOURS, Code.NO_WEEKLY_REST)


@dataclass(frozen=True, slots=True)
class Offer:
    opening: Opening
    # The best first, and no more than MOST_OFFERED of all who `fit`.
    candidates: list[Candidate]
    fit: int
    # How many of the unit's staff of this cadre each obstacle rules out.
    ruled_out: list[tuple[Obstacle, int]]


def offer_for(user: Person, opening: Opening) -> Offer:
    pool = Pool(user, [opening])
    [fit], [counts] = pool.fit, pool.ruled_out
    fit.sort(
        key=lambda each: (
            not each.knows_station,
            rank(each.nearness, takes_rest_day=each.takes_rest_day),
            not each.reserve,
        )
    )
    # Names that cannot be tapped must not crowd out those that can.
    chosen = {each.person.pk for each in sorted(fit, key=lambda each: not each.may_give)[:MOST_OFFERED]}
    best = [each for each in fit if each.person.pk in chosen]
    for each in best:
        [found] = pool.cautions_of(each.person.pk, [opening])
        each.cautions = [caution for caution in found if each.may_give or caution.code not in _OF_HOURS]
    return Offer(opening, best, len(fit), [(each, counts[each]) for each in Obstacle if counts[each]])
