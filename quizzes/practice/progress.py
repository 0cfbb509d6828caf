"""What a person remembers: their practice, and their mistakes in marked papers.

Papers are read here, and not copied when marked. So finishing one costs nothing, a regrade takes
effect by itself, and a mistake shows only once the person may review that paper.
"""

from collections import defaultdict
from dataclasses import dataclass
from datetime import datetime

from django.utils import timezone

from core.dates import today
from core.staff.authority import refusal_of
from core.staff.models import Person
from quizzes.attempts.models import Answer, Attempt
from quizzes.attempts.results.permissions import check_review
from quizzes.practice import rules
from quizzes.practice.models import Memory
from quizzes.practice.rules import Item, Mastery, Recall
from quizzes.practice.syllabus import name_of, syllabus_of
from quizzes.rulebook.models import RuleVersion

# Mastery from before an older mistake than this has lapsed anyway.
MISTAKES_COUNT_FOR = rules.LONGEST_GAP + rules.FADES_AFTER


def recalls_of(person: Person, syllabus: dict[str, Item]) -> dict[str, Recall]:
    recalls = {memory.item: memory.recall for memory in Memory.objects.filter(person=person)}
    for item, at in _mistakes_in_papers(person, syllabus):
        before = rules.recall_of(item, recalls)
        if before is None or before.answered_at < at:
            recalls[item.name] = rules.after_answer(item, before, right=False, at=at)
    return recalls


def _mistakes_in_papers(person: Person, syllabus: dict[str, Item]) -> list[tuple[Item, datetime]]:
    wrong = Answer.objects.filter(attempt__in=_reviewable(person), mark=0, voided=False)
    rows = wrong.order_by("attempt__finished_at").values_list(
        "version__question", "scenario", "version", "clause__version", "attempt__finished_at"
    )
    return [
        (item, at)
        for question, scenario, version, text, at in rows
        if at and (item := syllabus.get(name_of(question, scenario))) and item.edition == (version, text)
    ]


def _reviewable(person: Person) -> list[Attempt]:
    recent = Attempt.objects.filter(person=person, finished_at__gte=timezone.now() - MISTAKES_COUNT_FOR)
    papers = list(recent.select_related("quiz", "sitting").defer("paper"))
    # Every try at one practice quiz has the same verdict, so it is asked for once.
    alike = {(paper.quiz_id, paper.sitting_id): paper for paper in papers}
    allowed = {kind for kind, paper in alike.items() if not refusal_of(check_review, person, paper)}
    return [paper for paper in papers if (paper.quiz_id, paper.sitting_id) in allowed]


@dataclass(frozen=True)
class RuleMastery:
    # Empty for the questions that name no rule.
    version: RuleVersion | None
    mastery: Mastery


def mastery_by_rule(person: Person) -> tuple[Mastery, list[RuleMastery]]:
    """The whole, then each rule in the book's order."""
    syllabus, day = syllabus_of(person), today()
    recalls = recalls_of(person, syllabus)
    grouped: dict[int | None, list[Item]] = defaultdict(list)
    for item in syllabus.values():
        grouped[item.rule_version_id].append(item)
    versions = RuleVersion.objects.filter(pk__in=[pk for pk in grouped if pk]).select_related("rule")
    rows = [RuleMastery(each, rules.mastery_of(grouped[each.pk], recalls, day)) for each in versions]
    if None in grouped:
        rows.append(RuleMastery(None, rules.mastery_of(grouped[None], recalls, day)))
    return rules.mastery_of(list(syllabus.values()), recalls, day), rows


def last_practised(person: Person) -> list[tuple[int | None, datetime]]:
    """For each question, its rule and when it was last answered. It tells nothing of right or wrong."""
    return list(Memory.objects.filter(person=person).values_list("rule_version__rule", "answered_at"))
