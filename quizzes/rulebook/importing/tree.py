"""The rules as they were read, for the preview and for programs."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from quizzes.rulebook.importing.holdings import Text
from quizzes.rulebook.importing.placing import Outcome
from quizzes.rulebook.importing.rules import in_order, steps_of
from quizzes.rulebook.importing.splitter.book import Passage

_TONES = {Outcome.REFUSED: "bad", Outcome.CHANGED: "warn", Outcome.NEW: "good", Outcome.WORDED: "good"}
_DEEPEST_SHOWN = 4


@dataclass(frozen=True)
class Branch:
    passage: Passage
    reference: str
    outcome: Outcome
    # The key under which its mend is kept, and the text that the instructor starts from.
    key: str
    outline: str
    is_mended: bool
    clauses: Mapping[str, str]
    version: Text | None = None


def as_shown(branch: Branch) -> dict[str, Any]:
    """Plain values, since a big file's preview is stored."""
    passage, clauses, above = branch.passage, [], list[str]()
    for label, text in branch.clauses.items():
        steps = steps_of(label)
        # A clause with no words of its own shows its label beside its first child's.
        depth = sum(above[: place + 1] == steps[: place + 1] for place in range(len(steps) - 1))
        clauses.append(
            {"label": "".join(steps[depth:]) or label, "depth": min(depth, _DEEPEST_SHOWN), "text": text}
        )
        above = steps
    return {
        "key": branch.key,
        "line": passage.line,
        "chapter": passage.chapter,
        "reference": branch.reference,
        "title": passage.title,
        "hindi": passage.hindi,
        "outcome": str(branch.outcome.label),
        "tone": _TONES.get(branch.outcome, ""),
        "clauses": clauses,
        "outline": branch.outline,
        "is_mended": branch.is_mended,
    }


def as_json(branches: Sequence[Branch]) -> list[dict[str, Any]]:
    """A rule that is given in both languages is listed once, with its Hindi beside its English."""
    rules: list[dict[bool, Branch]] = []
    latest: dict[tuple[str, Text | None], dict[bool, Branch]] = {}
    for branch in branches:
        if branch.clauses and not (branch.is_mended and branch.outcome == Outcome.LEFT_OUT):
            key, hindi = (branch.reference, branch.version), branch.passage.hindi
            if key not in latest or hindi in latest[key]:
                latest[key] = {}
                rules.append(latest[key])
            latest[key][hindi] = branch
    return [_entry(*(each[hindi] for hindi in sorted(each))) for each in rules]


def _entry(branch: Branch, hindi: Branch | None = None) -> dict[str, Any]:
    beside = hindi.clauses if hindi else {}
    clauses = [
        {"reference": branch.reference + label, "text": branch.clauses.get(label, beside.get(label))}
        | ({"text_hi": beside[label]} if label in beside else {})
        for label in in_order(list(branch.clauses), list(beside))
    ]
    titles = {"title": branch.passage.title} | ({"title_hi": hindi.passage.title} if hindi else {})
    return {"reference": branch.reference, **titles, "chapter": branch.passage.chapter, "clauses": clauses}
