"""Giving a question another key, while all that a candidate reads stays as it is."""

from collections.abc import Sequence
from dataclasses import replace

from django.utils.translation import gettext as _

from core.errors import Refusal
from quizzes.bank.content import Content, Type, Words
from quizzes.bank.marking import PAIRED
from quizzes.bank.validation import check_length, validate


def offered(content: Content) -> list[Words]:
    """The matches from which a candidate chooses, each once."""
    return list(dict.fromkeys(content.key.matches))


def read_alike(one: Content, other: Content) -> bool:
    """Whether a candidate could not tell them apart, once shuffled."""
    first, second = (
        (each.type, each.stem, set(each.options), set(each.key.matches), each.key.unit)
        for each in (one, other)
    )
    return first == second


def rekeyed(
    content: Content,
    *,
    right: Sequence[int] = (),
    value: str = "",
    tolerance: str = "0",
    accepted: Sequence[Words] = (),
    explanation: Words | None = None,
) -> Content:
    """`right` is a response as in marking.py, to the question in the order in which it was written."""
    key, options = content.key, content.options
    match content.type:
        case Type.NUMERIC:
            key = replace(key, value=value, tolerance=tolerance)
        case Type.SHORT:
            key = replace(key, accepted=tuple(accepted))
        case Type.MATCHING:
            key = replace(key, matches=_matches(content, right))
        case Type.ORDERING:
            options = _in_order(options, right)
        case _:
            key = replace(key, right=tuple(sorted(set(right))))
    # Only what is newly written, so that a long question that is already stored can still be corrected.
    written = Words() if explanation in (None, content.explanation) else explanation
    check_length(Content(content.type, written or Words(), tuple(set(accepted) - set(content.key.accepted))))
    explanation = content.explanation if explanation is None else explanation
    content = replace(content, key=key, options=options, explanation=explanation)
    validate(content)
    return content


def carried(corrected: Content, other: Content) -> Content | None:
    """Another wording of the question, with the corrected key. None where that would be a guess."""
    key = corrected.key
    if (other.type, other.key.unit) != (corrected.type, key.unit):
        return None
    try:
        return rekeyed(
            other,
            right=_right_in(other, corrected),
            value=key.value,
            tolerance=key.tolerance,
            accepted=key.accepted,
            explanation=corrected.explanation,
        )
    except (LookupError, Refusal):
        return None


def _right_in(other: Content, corrected: Content) -> list[int]:
    if corrected.type not in PAIRED:
        return [_place(corrected.options[index], other.options) for index in corrected.key.right]
    places = [_place(option, corrected.options) for option in other.options]
    if corrected.type == Type.ORDERING:
        return places
    return [_place(corrected.key.matches[place], offered(other)) for place in places]


def _place(words: Words, among: Sequence[Words]) -> int:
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


def _matches(content: Content, right: Sequence[int]) -> tuple[Words, ...]:
    matches = offered(content)
    if len(right) != len(content.options) or not set(right) <= set(range(len(matches))):
        raise Refusal("bad_question", _("Give each item its match."))
    spare = (match for index, match in enumerate(matches) if index not in right)
    return (*(matches[index] for index in right), *spare)


def _in_order(options: tuple[Words, ...], places: Sequence[int]) -> tuple[Words, ...]:
    if sorted(places) != list(range(len(options))):
        raise Refusal("bad_question", _("Give each item a place of its own."))
    return tuple(options[places.index(place)] for place in range(len(options)))
