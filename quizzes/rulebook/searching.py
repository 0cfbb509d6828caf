"""Finding rules by number, or by word in either language."""

from collections.abc import Iterable
from dataclasses import dataclass

from core.spelling import folded
from core.text import tidy
from quizzes.rulebook.models import Clause, RuleVersion
from quizzes.rulebook.rules import names


@dataclass(frozen=True)
class Found:
    version: RuleVersion
    # Empty where the rule as a whole is meant.
    clauses: list[Clause]


def search(versions: Iterable[RuleVersion], typed: str) -> list[Found]:
    """Matches by number come first."""
    by_number, by_word = [], []
    words = [folded(word) for word in tidy(typed).split()]
    for version in versions:
        clauses = list(version.clauses.all())
        title = f"{version.title} {version.title_hi}"
        if not words or names(typed, version.rule.reference):
            by_number.append(Found(version, []))
        elif numbered := [clause for clause in clauses if names(typed, str(clause))]:
            by_number.append(Found(version, numbered))
        elif worded := [clause for clause in clauses if _holds(_text_of(clause), words)]:
            by_word.append(Found(version, worded))
        elif _holds(" ".join([title, *map(_text_of, clauses)]), words):
            by_word.append(Found(version, []))
    return by_number + by_word


def _text_of(clause: Clause) -> str:
    return f"{clause.digest} {clause.digest_hi} {clause.official} {clause.official_hi}"


def _holds(text: str, words: list[str]) -> bool:
    spellings = f"{folded(tidy(text))} {text}"
    return all(word in spellings for word in words)
