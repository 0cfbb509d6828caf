"""What counts as weak, as too few, and as a likely wrong key. These are our decisions: no rule sets them."""

from collections.abc import Sequence
from dataclasses import dataclass
from math import floor, sqrt
from statistics import StatisticsError, correlation, fmean

from django.db.models import TextChoices
from django.utils.translation import gettext_lazy as _

WEAK_BELOW = 60
SOUND_FROM = 80
FEWEST_ANSWERS = 10
FEWEST_IN_EXAMS = 3
FEWEST_IN_PRACTICE = 5
PRACTICE_STEP = 5
FEWEST_CANDIDATES = 20
# Standard errors. Chance alone falls this far below zero about once in forty times.
BEYOND_CHANCE = 2
# A slip or two by good candidates says nothing about the key.
FEWEST_WRONG = 5


class Band(TextChoices):
    WEAK = "weak", _("Weak")
    FAIR = "fair", _("Fair")
    SOUND = "sound", _("Sound")
    TOO_FEW = "too_few", _("Too few answers")


@dataclass(frozen=True)
class Figure:
    """What a cell may show. Whatever is withheld is None."""

    percent: int | None = None
    answers: int | None = None
    people: int | None = None

    @property
    def band(self) -> Band:
        if self.percent is None:
            return Band.TOO_FEW
        if self.percent < WEAK_BELOW:
            return Band.WEAK
        return Band.FAIR if self.percent < SOUND_FROM else Band.SOUND


def as_percent(share: float, step: int = 1) -> int:
    """To the nearest step, with halves going up however the float fell."""
    return floor(round(share * 100 / step, 6) + 0.5) * step


def figure(share: float, *, answers: int, people: int, practice: bool) -> Figure:
    """Practice is coarse and has no counts: two exact figures, subtracted, could leave one person's."""
    if answers < FEWEST_ANSWERS or people < (FEWEST_IN_PRACTICE if practice else FEWEST_IN_EXAMS):
        return Figure()
    if practice:
        return Figure(as_percent(share, PRACTICE_STEP))
    return Figure(as_percent(share), answers, people)


@dataclass(frozen=True)
class Score:
    """One candidate's mark for a question, and their share of the other marks on that paper.

    A share, since papers differ in length. A paper with no other question has none.
    """

    mark: int
    rest: float | None


def facility(scores: Sequence[Score]) -> float | None:
    return fmean(each.mark for each in scores) if len(scores) >= FEWEST_CANDIDATES else None


def discrimination(scores: Sequence[Score]) -> float | None:
    """The correlation of the mark with the rest of the paper. There is none if either never varies."""
    pairs = [(each.mark, each.rest) for each in scores if each.rest is not None]
    marks, rests = [mark for mark, _rest in pairs], [rest for _mark, rest in pairs]
    # Equal floats need not equal their own mean, so `correlation` may not notice that they are constant.
    if len(pairs) < FEWEST_CANDIDATES or len(set(marks)) < 2 or len(set(rests)) < 2:
        return None
    return correlation(marks, rests)


def mean_rest(scores: Sequence[Score]) -> float | None:
    try:
        return fmean(each.rest for each in scores if each.rest is not None)
    except StatisticsError:
        return None


def runs_backwards(scores: Sequence[Score]) -> bool:
    """Whether the better candidates are marked wrong more often than chance explains, by Student's t."""
    found = discrimination(scores)
    if found is None or found >= 0 or sum(not each.mark for each in scores) < FEWEST_WRONG:
        return False
    freedom = sum(each.rest is not None for each in scores) - 2
    return -found * sqrt(freedom) > BEYOND_CHANCE * sqrt(max(0, 1 - found**2))


def outvotes(rival: Sequence[Score], keyed: Sequence[Score], *, candidates: int) -> bool:
    """Whether one answer marked wrong is commoner than the key, among people who did no worse elsewhere.

    A common mistake of the weaker candidates shows only that the question is hard.
    """
    if candidates < FEWEST_CANDIDATES or len(rival) <= len(keyed) or len(rival) * 3 < candidates:
        return False
    theirs, others = mean_rest(rival), mean_rest(keyed)
    return theirs is None or others is None or round(theirs - others, 9) >= 0
