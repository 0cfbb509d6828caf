"""Finding rules by number, or by word in either language."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass

from core.spelling import folded
from core.text import tidy
from quizzes.rulebook.models import WORDINGS, Clause, RuleVersion
from quizzes.rulebook.rules import names, number_parts


@dataclass(frozen=True)
class Found:
    version: RuleVersion
    # Empty where the rule as a whole is meant.
    clauses: list[Clause]


def words_of(typed: str) -> list[str]:
    return [word for word in map(folded, tidy(typed).split()) if word]


def spellings(text: str) -> str:
    """As written too, since half a word may fold otherwise than the whole."""
    return f"{folded(text)} {text}"


def search(versions: Iterable[RuleVersion], typed: str) -> list[Found]:
    """Matches by number come first, then rules whose title holds the words."""
    versions = list(versions)
    if not tidy(typed):
        return [Found(version, []) for version in versions]
    # A whole book is thousands of clauses, so only those that match become objects.
    rows: dict[int, list[tuple[int, str, str]]] = defaultdict(list)
    clauses = Clause.objects.filter(version__in=[version.pk for version in versions])
    for version_id, pk, label, *texts in clauses.values_list("version", "pk", "label", *WORDINGS):
        rows[version_id].append((pk, label, " ".join(texts)))
    sought = _Sought(typed)
    matches = [(match, version) for version in versions if (match := sought.match(version, rows[version.pk]))]
    matches.sort(key=lambda each: each[0][0])
    held = Clause.objects.in_bulk([pk for (_rank, pks), _version in matches for pk in pks])
    for (_rank, pks), version in matches:
        for pk in pks:
            held[pk].version = version
    return [Found(version, [held[pk] for pk in pks]) for (_rank, pks), version in matches]


class _Sought:
    def __init__(self, typed: str) -> None:
        self.typed, self.words = typed, words_of(typed)
        self.number = next((part for part in number_parts(typed) if part.isdecimal()), None)

    def match(self, version: RuleVersion, rows: list[tuple[int, str, str]]) -> tuple[int, list[int]] | None:
        """Its rank among the matches, and the ids of the clauses that match."""
        reference, title = version.rule.reference, f"{version.title} {version.title_hi}"
        if names(self.typed, reference):
            return 0, []
        may_be_named = self.number in number_parts(reference)
        if may_be_named and (
            named := [pk for pk, label, _text in rows if names(self.typed, reference + label)]
        ):
            return 0, named
        if not self._is_in(" ".join([title, *(text for _pk, _label, text in rows)])):
            return None
        return 1 if self._is_in(title) else 2, [pk for pk, _label, text in rows if self._is_in(text)]

    def _is_in(self, text: str) -> bool:
        spelt = spellings(text)
        return bool(self.words) and all(word in spelt for word in self.words)
