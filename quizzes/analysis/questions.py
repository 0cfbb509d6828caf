"""How each version of a question has fared."""

from collections import defaultdict
from collections.abc import Collection
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from django.db.models import (
    Avg,
    Exists,
    F,
    Func,
    JSONField,
    OuterRef,
    QuerySet,
    Subquery,
    TextChoices,
    Window,
)
from django.db.models.functions import RowNumber
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from core.staff.models import Person
from quizzes.analysis import rules
from quizzes.analysis.permissions import check_reader
from quizzes.analysis.rules import Score
from quizzes.analysis.selection import Selection
from quizzes.analysis.spread import Given, Spread, spread_of
from quizzes.attempts.models import Answer
from quizzes.bank.models import APPROVERS, QuestionVersion, QuestionVersionQuerySet

# More would hardly move the figures, and would slow the page.
LATEST_CANDIDATES = 300


class Finding(TextChoices):
    """Most urgent first."""

    WRONG_KEY = "likely_wrong_key", _("Likely wrong key")
    NO_DOUBT = "no_doubt", _("Key not in doubt")
    TOO_FEW = "too_few", _("Too few answers")


@dataclass
class Report:
    version: QuestionVersion
    scores: list[Score]
    spread: Spread | None = None

    @property
    def candidates(self) -> int:
        return len(self.scores)

    @cached_property
    def facility(self) -> float | None:
        return rules.facility(self.scores)

    @property
    def percent(self) -> int | None:
        return None if self.facility is None else rules.as_percent(self.facility)

    @cached_property
    def discrimination(self) -> float | None:
        return rules.discrimination(self.scores)

    @cached_property
    def reasons(self) -> list[str]:
        """Why the key is in doubt."""
        reasons = []
        if self.spread and (rival := self.spread.rival):
            message = gettext(
                "%(rival)s of %(all)s candidates answered “%(answer)s” and were marked wrong, while "
                "%(keyed)s gave the key. Those marked wrong did no worse on the rest of their papers."
            )
            counts = {"rival": rival.count, "keyed": self.spread.key.count, "all": self.candidates}
            reasons.append(message % {"answer": rival.text, **counts})
        if rules.runs_backwards(self.scores):
            reasons.append(
                gettext("The better a candidate did elsewhere, the likelier they were to lose this mark.")
            )
        return reasons

    @property
    def finding(self) -> Finding:
        if self.facility is None:
            return Finding.TOO_FEW
        return Finding.WRONG_KEY if self.reasons else Finding.NO_DOUBT


class _Dealt(Func):
    """The one question of a paper that an answer belongs to, so that whole papers are not fetched."""

    template = "(%(expressions)s)"
    arg_joiner = " -> "
    output_field = JSONField()

    def as_sqlite(self, compiler: Any, connection: Any, **context: Any) -> Any:
        template = "json_extract(%(expressions)s || ']')"
        return self.as_sql(compiler, connection, template=template, arg_joiner=", '$[' || ", **context)


def reports(reader: Person, selection: Selection, versions: QuestionVersionQuerySet) -> list[Report]:
    """For each of these versions that has been answered, those in doubt first."""
    found = _scored(reader, selection, versions)
    # Only where under half are right can another answer be commoner than the key.
    _add_spreads([each for each in found if each.facility is not None and each.facility < 0.5], selection)
    return sorted(found, key=lambda each: (Finding.values.index(each.finding), each.facility or 0))


def report(reader: Person, selection: Selection, version: QuestionVersion) -> Report:
    found = _scored(reader, selection, QuestionVersion.objects.filter(pk=version.pk))
    _add_spreads([each for each in found if each.facility is not None], selection)
    return found[0] if found else Report(version, [])


def _scored(reader: Person, selection: Selection, versions: QuestionVersionQuerySet) -> list[Report]:
    check_reader(reader, APPROVERS)
    visible = versions.visible_to(reader)
    scores = defaultdict(list)
    for version, mark, rest in _counted(selection, visible).values_list("version", "mark", "rest"):
        scores[version].append(Score(mark, rest))
    listed = visible.for_listing().in_book_order()
    return [Report(version, scores[version.pk]) for version in listed if version.pk in scores]


def _add_spreads(found: list[Report], selection: Selection) -> None:
    answers = _counted(selection, [each.version for each in found])
    rows = answers.annotate(dealt=_Dealt("attempt__paper", F("position") - 1)).order_by("-pk")
    given = defaultdict(list)
    for version, dealt, key, response, mark, rest in rows.values_list(
        "version", "dealt", "key", "response", "mark", "rest"
    ):
        given[version].append(Given(dealt, key, response, Score(mark, rest)))
    for each in found:
        if theirs := given[each.version.pk]:
            each.spread = spread_of(each.version.content, theirs)


def _counted(
    selection: Selection, versions: Collection[QuestionVersion] | QuestionVersionQuerySet
) -> QuerySet[Any]:
    """Only a person's first answer counts, since by the second they may have been shown the key."""
    answers = selection.answers()
    earlier = answers.filter(
        version=OuterRef("version"), attempt__person=OuterRef("attempt__person"), pk__lt=OuterRef("pk")
    )
    latest = (
        answers.filter(~Exists(earlier), version__in=versions)
        .annotate(turn=Window(RowNumber(), partition_by="version", order_by="-pk"))
        .filter(turn__lte=LATEST_CANDIDATES)
    )
    others = Selection().answers().filter(attempt=OuterRef("attempt")).exclude(pk=OuterRef("pk"))
    rest = Subquery(others.values("attempt").annotate(share=Avg("mark")).values("share"))
    return Answer.objects.filter(pk__in=latest.values("pk")).annotate(rest=rest).order_by()
