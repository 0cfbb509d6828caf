"""Splitting a question into what a candidate sees and the key that stays on the server.

An option's id is its position after the shuffle, so it says nothing about the key.
"""

from random import Random
from typing import Any, NamedTuple

from quizzes.bank.content import Content, Type, Words
from quizzes.bank.lettering import letters_for, names_others

Json = dict[str, Any]


class Dealt(NamedTuple):
    question: Json
    key: Json


def deal(content: Content, chance: Random | None) -> Dealt:
    """With no chance, everything stays in the order in which it was written."""
    lettered = keeps_order(content)
    order = _shuffled(len(content.options), None if lettered or content.type == Type.TRUE_FALSE else chance)
    # Two items may share a match, which is then offered once.
    distinct = list(dict.fromkeys(content.key.matches))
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
    return Dealt(question, _key(content, order, matches))


def keeps_order(content: Content) -> bool:
    is_choice = content.type in (Type.SINGLE, Type.MULTIPLE)
    return is_choice and (content.key.in_order or names_others(content.options))


def key_for(content: Content, question: Json) -> Json:
    """The key to a question that is already dealt, in that candidate's own order."""
    order = [content.options.index(words_of(option)) for option in question["options"]]
    return _key(content, order, [words_of(match) for match in question["matches"]])


def words_of(part: Json) -> Words:
    return Words(part["text"], part["text_hi"], part["picture"])


def _shuffled(count: int, chance: Random | None) -> list[int]:
    return chance.sample(range(count), count) if chance else list(range(count))


def _numbered(options: list[Words]) -> list[Json]:
    return [{"id": position, **vars(option)} for position, option in enumerate(options)]


def _key(content: Content, order: list[int], matches: list[Words]) -> Json:
    key = content.key
    match content.type:
        case Type.NUMERIC:
            return {"value": key.value, "tolerance": key.tolerance}
        case Type.SHORT:
            return {"accepted": [{**vars(each)} for each in key.accepted]}
        case Type.MATCHING:
            return {"right": [matches.index(key.matches[index]) for index in order]}
        case Type.ORDERING:
            return {"right": order}
    return {"right": [shown for shown, index in enumerate(order) if index in key.right]}
