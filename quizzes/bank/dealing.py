"""Splitting a question into what a candidate sees and the key that stays on the server.

An option's id is its position after the shuffle, so it says nothing about the key.
"""

from random import Random
from typing import NamedTuple

from quizzes.bank.content import Content, Json, Words, offered, words_of
from quizzes.bank.lettering import letters_for, names_others
from quizzes.bank.question_types import TYPES


class Dealt(NamedTuple):
    question: Json
    key: Json


def deal(content: Content, chance: Random | None) -> Dealt:
    """With no chance, everything stays in the order in which it was written."""
    kind, lettered = TYPES[content.type], keeps_order(content)
    order = _shuffled(len(content.options), chance if kind.is_shuffled and not lettered else None)
    # Two items may share a match, which is then offered once.
    distinct = offered(content)
    matches = [distinct[index] for index in _shuffled(len(distinct), chance)]
    question: Json = {
        "type": str(content.type),
        **vars(content.stem),
        "options": _numbered([content.options[index] for index in order]),
        "matches": _numbered(matches),
        "unit": content.key.unit.text,
        "unit_hi": content.key.unit.text_hi,
    }
    if lettered:
        for option, letter in zip(question["options"], letters_for(content.options), strict=True):
            option |= {"letter": letter.text, "letter_hi": letter.text_hi}
    return Dealt(question, kind.dealt_key(content, order, matches))


def keeps_order(content: Content) -> bool:
    return TYPES[content.type].can_keep_order and (content.key.in_order or names_others(content.options))


def key_for(content: Content, question: Json) -> Json:
    """The key to a question that is already dealt, in that candidate's own order."""
    order = [content.options.index(words_of(option)) for option in question["options"]]
    return TYPES[content.type].dealt_key(content, order, [words_of(match) for match in question["matches"]])


def _shuffled(count: int, chance: Random | None) -> list[int]:
    return chance.sample(range(count), count) if chance else list(range(count))


def _numbered(options: list[Words]) -> list[Json]:
    return [{"id": position, **vars(option)} for position, option in enumerate(options)]
