"""What a slip changed, clause by clause."""

from dataclasses import dataclass

from django.utils.translation import get_language

from quizzes.rulebook.models import WORDINGS, Change, Clause, RuleVersion, Slip
from quizzes.rulebook.rules import Run, mark_changes, pair_clauses


@dataclass(frozen=True)
class Row:
    label: str
    is_official: bool
    before: list[Run]
    after: list[Run]
    # Where the reader's own language reads as before: the one that changed, and the reader's text.
    only_in: str = ""
    own: str = ""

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
    was = pair_clauses(_texts(old), _texts(new))
    pairs = [(old[was[label]] if label in was else Clause(), clause) for label, clause in new.items()]
    pairs += [(clause, Clause()) for label, clause in old.items() if label not in was.values()]
    return Comparison(version, earlier, [row for pair in pairs for row in _rows(*pair)])


def _texts(clauses: dict[str, Clause]) -> dict[str, list[str]]:
    """Every form, so that readers of both languages see the same pairs."""
    return {label: [getattr(each, name) for name in WORDINGS] for label, each in clauses.items()}


def _rows(old: Clause, new: Clause) -> list[Row]:
    label = " → ".join(dict.fromkeys(clause.label for clause in (old, new) if clause.label))
    rows = []
    for is_official, before, after in ((True, old.wording, new.wording), (False, old.summary, new.summary)):
        if row := _in_other_language(old, new, label, is_official, own=after):
            rows.append(row)
        elif (before and after) or (before and not new.pk):
            rows.append(Row(label, is_official, *mark_changes(before, after)))
        elif after:
            # An older clause that is held only in the other form gives nothing to mark against.
            rows.append(Row(label, is_official, [], [Run(after, changed=not old.pk)]))
    return rows


def _in_other_language(old: Clause, new: Clause, label: str, is_official: bool, *, own: str) -> Row | None:
    """A change that the reader's language does not show. A translation that is only added is no change."""
    english = "official" if is_official else "digest"
    names = {"en": english, "hi": f"{english}_hi"}
    mine, other = ("hi", "en") if get_language() == "hi" else ("en", "hi")
    before, after = getattr(old, names[other]), getattr(new, names[other])
    mine_before, mine_after = getattr(old, names[mine]).split(), getattr(new, names[mine]).split()
    if mine_after and mine_before == mine_after and before and after and before.split() != after.split():
        return Row(label, is_official, *mark_changes(before, after), only_in=other, own=own)
    return None
