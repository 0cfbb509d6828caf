"""From marks to a grade. The marks and bands are Indian Railways practice."""

from typing import NamedTuple

from django.utils.translation import gettext_lazy as _

from competency.oversight.rules import SafetyCategory


class Marks(NamedTuple):
    knowledge: int
    alertness: int
    safety_record: int
    leadership: int
    discipline: int
    appearance: int


FULL_MARKS = Marks(25, 25, 15, 15, 10, 10)
HEADS = {
    "knowledge": _("Knowledge"),
    "alertness": _("Alertness"),
    "safety_record": _("Safety record"),
    "leadership": _("Leadership"),
    "discipline": _("Discipline"),
    "appearance": _("Appearance"),
}
_LEAST_TOTAL = {SafetyCategory.A: 80, SafetyCategory.B: 50, SafetyCategory.C: 26}
_LEAST_PERCENT = 60


def by_total(marks: Marks) -> SafetyCategory:
    return next((each for each, least in _LEAST_TOTAL.items() if sum(marks) >= least), SafetyCategory.D)


def is_held_at_c(marks: Marks) -> bool:
    """A and B also need 60% in both knowledge and alertness. That a miss gives C is our decision."""
    is_short = (
        100 * marks.knowledge < _LEAST_PERCENT * FULL_MARKS.knowledge
        or 100 * marks.alertness < _LEAST_PERCENT * FULL_MARKS.alertness
    )
    return is_short and by_total(marks) in (SafetyCategory.A, SafetyCategory.B)


def category_of(marks: Marks) -> SafetyCategory:
    return SafetyCategory.C if is_held_at_c(marks) else by_total(marks)
