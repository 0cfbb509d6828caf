"""Printed papers that ask about a text which a correction slip has replaced, or soon will."""

from collections import defaultdict
from dataclasses import dataclass
from datetime import date

from django.db.models import Count
from django.utils.translation import gettext as _

from core.dates import show_day
from quizzes.attempts.models import PrintedPaper
from quizzes.bank.models import QuestionVersion
from quizzes.rulebook.models import WORDINGS, Clause, RuleVersion


@dataclass(frozen=True)
class Overtaking:
    """What one slip does to one rule on one paper."""

    version: RuleVersion
    # The positions of the questions on that rule, and of those whose own clause reads otherwise.
    asked: list[int]
    changed: list[int]

    def __str__(self) -> str:
        names = {
            "slip": self.version.slip,
            "rule": self.version.rule,
            "day": show_day(self.version.earliest_day),
            "asked": ", ".join(map(str, self.asked)),
            "changed": ", ".join(map(str, self.changed)),
        }
        text = _("%(slip)s changes %(rule)s from %(day)s. Questions set on the old text: %(asked)s.")
        if self.changed:
            then = _("If the paper is answered on or after that day, these do not count: %(changed)s.")
        else:
            then = _("Their own clauses read as before, so they still count.")
        return f"{text % names} {then % names}"


class Slips:
    """The rules that have had more than one text, read once for any number of papers."""

    def __init__(self) -> None:
        published = RuleVersion.objects.published()
        amended = published.order_by().values("rule").annotate(texts=Count("pk")).filter(texts__gt=1)
        self._versions = list(published.filter(rule__in=amended.values("rule")).for_reading())
        self._clauses = {each.pk: each for version in self._versions for each in version.clauses.all()}
        on_whole = QuestionVersion.objects.filter(whole_rule=True, clause__version__in=self._versions)
        self._on_whole_rule = set(on_whole.values_list("pk", flat=True))

    def overtaking(self, paper: PrintedPaper) -> list[Overtaking]:
        found: dict[RuleVersion, tuple[list[int], list[int]]] = defaultdict(lambda: ([], []))
        for line in paper.keys:
            if clause := self._clauses.get(line["clause_id"]):
                whole = bool(line["scenario"]) or line["version_id"] in self._on_whole_rule
                for later in self._after(clause.version):
                    asked, changed = found[later]
                    asked.append(line["position"])
                    if whole or _text(clause) not in map(_text, later.clauses.all()):
                        changed.append(line["position"])
        return [Overtaking(version, *found[version]) for version in sorted(found, key=lambda each: each.turn)]

    def outdated(self, paper: PrintedPaper, sat_on: date) -> set[int]:
        """The positions at which someone who knew the rule of that day could be marked wrong."""
        begun = [each for each in self.overtaking(paper) if each.version.earliest_day <= sat_on]
        return {position for each in begun for position in each.changed}

    def _after(self, version: RuleVersion) -> list[RuleVersion]:
        return [each for each in self._versions if each.rule == version.rule and each.turn > version.turn]


def _text(clause: Clause) -> list[list[str]]:
    return [getattr(clause, name).split() for name in WORDINGS]
