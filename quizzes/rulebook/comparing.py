"""What a slip changed, clause by clause."""

from dataclasses import dataclass

from quizzes.rulebook.models import Change, Clause, RuleVersion, Slip
from quizzes.rulebook.rules import Run, mark_changes


@dataclass(frozen=True)
class Row:
    label: str
    is_official: bool
    before: list[Run]
    after: list[Run]

    @property
    def is_unchanged(self) -> bool:
        return self.before == self.after


@dataclass(frozen=True)
class Comparison:
    version: RuleVersion
    earlier: RuleVersion | None
    rows: list[Row]

    @property
    def earlier_not_held(self) -> bool:
        return self.earlier is None and self.version.change != Change.ADD


def comparisons(slip: Slip) -> list[Comparison]:
    history = RuleVersion.objects.published().filter(rule__versions__slip=slip).exclude(slip=slip)
    others = list(history.select_related("slip").prefetch_related("clauses"))
    return [
        _compare(version, _earlier(version, others))
        for version in slip.versions.select_related("rule").prefetch_related("clauses")
    ]


def _earlier(version: RuleVersion, others: list[RuleVersion]) -> RuleVersion | None:
    before = [each for each in others if each.rule_id == version.rule_id and each.turn < version.turn]
    last = max(before, key=lambda each: each.turn, default=None)
    return None if last is None or last.deletes else last


def _compare(version: RuleVersion, earlier: RuleVersion | None) -> Comparison:
    old = {clause.label: clause for clause in earlier.clauses.all()} if earlier else {}
    new = {clause.label: clause for clause in version.clauses.all()}
    rows = [
        row for label in new | old for row in _rows(label, old.get(label, Clause()), new.get(label, Clause()))
    ]
    return Comparison(version, earlier, rows)


def _rows(label: str, old: Clause, new: Clause) -> list[Row]:
    rows = []
    for is_official, before, after in ((True, old.wording, new.wording), (False, old.summary, new.summary)):
        if (before and after) or (before and not new.pk):
            rows.append(Row(label, is_official, *mark_changes(before, after)))
        elif after:
            # An older clause that is held only in the other form gives nothing to mark against.
            rows.append(Row(label, is_official, [], [Run(after, changed=not old.pk)]))
    return rows
