"""What a search found, among the words around it."""

from dataclasses import dataclass
from typing import NamedTuple

from quizzes.rulebook.models import WORDINGS, Clause
from quizzes.rulebook.searching import spellings

# In words.
_BEFORE, _LONGEST = 8, 32


class Word(NamedTuple):
    text: str
    is_sought: bool


@dataclass(frozen=True)
class Excerpt:
    clause: Clause
    words: list[Word]
    is_digest: bool

    def __str__(self) -> str:
        return " ".join(word.text for word in self.words)


def excerpt_of(clause: Clause, words: list[str]) -> Excerpt:
    """From the text that holds most of the words: of equals, the official one in the reader's language."""
    texts = [clause.wording, clause.summary, *(getattr(clause, name) for name in WORDINGS)]
    text = max(
        filter(None, texts), key=lambda each: sum(word in spellings(each) for word in words), default=""
    )
    whole = [Word(each, any(word in spellings(each) for word in words)) for each in text.split()]
    first = next((place for place, each in enumerate(whole) if each.is_sought), 0)
    start = max(min(first - _BEFORE, len(whole) - _LONGEST), 0)
    gap = [Word("…", False)]
    shown = gap * (start > 0) + whole[start : start + _LONGEST] + gap * (start + _LONGEST < len(whole))
    return Excerpt(clause, shown, is_digest=text not in (clause.official, clause.official_hi))
