"""A question as plain data, whether it comes from the bank, a file or a scenario."""

from collections.abc import Sequence
from dataclasses import asdict, dataclass, field
from itertools import zip_longest
from typing import Any

from core.text import in_language

# In characters, of any one text in one language.
LONGEST_WORDING = 10_000
Json = dict[str, Any]
# A candidate's answer. Each way of answering, in `question_types`, says what it holds.
Response = str | list[int | None] | None


@dataclass(frozen=True)
class Words:
    """Something said in English, in Hindi or in both, perhaps with a picture's upload name."""

    text: str = ""
    text_hi: str = ""
    picture: str = ""

    def __str__(self) -> str:
        return in_language(self.text, self.text_hi)

    def __bool__(self) -> bool:
        return bool(self.text.strip() or self.text_hi.strip() or self.picture)


TRUE_AND_FALSE = (Words("True", "सही"), Words("False", "गलत"))


def words_of(part: Json) -> Words:
    return Words(part["text"], part["text_hi"], part["picture"])


def place_among(words: Words, among: Sequence[Words]) -> int:
    """Of the one that reads the same, in at least one language."""
    if words in among:
        return among.index(words)
    places = [
        place
        for place, each in enumerate(among)
        if each.picture == words.picture
        and (each.text == words.text != "" or each.text_hi == words.text_hi != "")
    ]
    if len(places) != 1:
        raise LookupError(words)
    return places[0]


def words_from(stored: list[dict[str, str]]) -> tuple[Words, ...]:
    return tuple(Words(**each) for each in stored)


@dataclass(frozen=True)
class Key:
    """What is right. An ordering question needs none: its options stand in the right order."""

    # Single, multiple, true or false: the right options, counted from 0.
    right: tuple[int, ...] = ()
    # Numeric. Text, so that no decimal is rounded.
    value: str = ""
    tolerance: str = "0"
    unit: Words = field(default_factory=Words)
    # Short answer.
    accepted: tuple[Words, ...] = ()
    # Matching: one for each option in turn, then any that match nothing.
    matches: tuple[Words, ...] = ()
    # Single and multiple: the options are never shuffled.
    in_order: bool = False

    def as_json(self) -> dict[str, Any]:
        """Without `in_order` unless it is set, since digests in the ledger were taken without it."""
        return {name: value for name, value in asdict(self).items() if name != "in_order" or value}

    @classmethod
    def from_json(cls, stored: dict[str, Any]) -> "Key":
        return cls(
            right=tuple(stored["right"]),
            value=stored["value"],
            tolerance=stored["tolerance"],
            unit=Words(**stored["unit"]),
            accepted=words_from(stored["accepted"]),
            matches=words_from(stored["matches"]),
            in_order=stored.get("in_order", False),
        )


# A question's type, options and key.
Shape = tuple[str, tuple[Words, ...], Key]


@dataclass(frozen=True)
class Content:
    type: str
    stem: Words
    options: tuple[Words, ...] = ()
    key: Key = field(default_factory=Key)
    explanation: Words = field(default_factory=Words)

    @property
    def pairs(self) -> list[tuple[Words | None, Words | None]]:
        """Each item of a matching question with its match, then the matches that have no item."""
        return list(zip_longest(self.options, self.key.matches))


def offered(content: Content) -> list[Words]:
    """The matches from which a candidate chooses, each once."""
    return list(dict.fromkeys(content.key.matches))
