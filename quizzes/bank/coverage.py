"""Which rules an exam can ask about."""

from collections import Counter
from dataclasses import dataclass
from typing import Any

from django import forms
from django.db.models import TextChoices
from django.utils.translation import gettext_lazy as _

from core.dates import today
from core.pages.lists import Filters
from quizzes.bank.models import QuestionVersion
from quizzes.rulebook.models import RuleVersion
from quizzes.rulebook.searching import search


class Coverage(TextChoices):
    NO_QUESTION = "no_question", _("No question")
    WAITING = "waiting", _("Only awaiting approval")
    APPROVED = "approved", _("With approved questions")


@dataclass(frozen=True)
class RuleCoverage:
    version: RuleVersion
    # Those that an exam can draw today.
    approved: int
    waiting: int
    total: int

    @property
    def state(self) -> Coverage:
        if self.approved:
            return Coverage.APPROVED
        return Coverage.WAITING if self.waiting else Coverage.NO_QUESTION


def coverage(typed: str = "") -> list[RuleCoverage]:
    """Each rule in force, in the order of the book."""
    day, questions = today(), QuestionVersion.objects
    approved, waiting, total = (
        Counter(each.values_list("clause__version", flat=True))
        for each in (
            questions.drawable_on(day, for_exam=True),
            questions.live_on(day).filter(approval=None),
            questions.live_on(day),
        )
    )
    versions = [found.version for found in search(RuleVersion.objects.in_force_on(day).for_listing(), typed)]
    return [RuleCoverage(each, approved[each.pk], waiting[each.pk], total[each.pk]) for each in versions]


class CoverageFilters(Filters):
    state = forms.ChoiceField(
        label=_("Status"), required=False, choices=[("", _("No approved question")), *Coverage.choices]
    )

    def __init__(self, *args: Any) -> None:
        super().__init__(*args)
        self.fields["q"].label = _("Rule number or word")

    def rules(self) -> list[RuleCoverage]:
        return coverage(self.chosen().get("q", ""))

    def narrow(self, rules: list[RuleCoverage]) -> list[RuleCoverage]:
        state = self.chosen().get("state")
        return [each for each in rules if (each.state == state if state else not each.approved)]
