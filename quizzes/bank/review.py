"""Questions whose rule has changed, or soon will, gathered by the text that they were written for."""

from dataclasses import dataclass
from datetime import date

from quizzes.bank.models import QuestionVersion, QuestionVersionQuerySet
from quizzes.bank.references import References, Tie
from quizzes.rulebook.models import Clause, RuleVersion


@dataclass(frozen=True)
class Passage:
    """One clause, or one whole rule, before and after a slip."""

    versions: list[QuestionVersion]
    old: list[Clause]
    new: list[Clause]
    successor: Tie | None
    changed_by: RuleVersion

    @property
    def reference(self) -> str:
        return self.versions[0].reference

    @property
    def reads_the_same(self) -> bool:
        return _texts(self.old) == _texts(self.new)


def _texts(clauses: list[Clause]) -> list[tuple[str, ...]]:
    return [(each.digest, each.digest_hi, each.official, each.official_hi) for each in clauses]


def replaced(versions: QuestionVersionQuerySet, day: date) -> list[Passage]:
    """Those that have already left new papers."""
    rows = versions.awaiting_review_on(day).with_state(day).for_listing().in_book_order()
    grouped: dict[tuple[int | None, bool], list[QuestionVersion]] = {}
    for version in rows.prefetch_related("clause__version__clauses"):
        grouped.setdefault((version.clause_id, version.whole_rule), []).append(version)
    if not grouped:
        return []
    book = References(day)
    begun = RuleVersion.objects.begun_by(day).select_related("slip").order_by("begins", "pk")
    latest = {version.rule_id: version for version in begun}
    return [_passage(group, book, latest) for group in grouped.values()]


def upcoming(versions: QuestionVersionQuerySet, day: date) -> list[Passage]:
    """Those still in use, each as it will stand on the day when a published slip replaces its text."""
    later = RuleVersion.objects.published().exclude(pk__in=RuleVersion.objects.begun_by(day).values("pk"))
    remaining, passages = versions.live_on(day), []
    for begins in sorted({version.earliest_day for version in later}):
        passages += replaced(remaining, begins)
        remaining = remaining.exclude(pk__in=[each.pk for passage in passages for each in passage.versions])
    return passages


def _passage(group: list[QuestionVersion], book: References, latest: dict[int, RuleVersion]) -> Passage:
    first = group[0]
    assert first.clause is not None
    rule_id, successor = first.clause.version.rule_id, book.successor(first)
    old = list(first.clause.version.clauses.all()) if first.whole_rule else [first.clause]
    new = [successor.clause] if successor and not successor.whole_rule else book.clauses_of(rule_id)
    return Passage(group, old, new, successor, latest[rule_id])
