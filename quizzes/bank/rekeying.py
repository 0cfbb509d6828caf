"""Giving a question another key, while all that a candidate reads stays as it is."""

from collections.abc import Sequence
from dataclasses import replace

from core.errors import Refusal
from quizzes.bank.content import Content, Key, Words
from quizzes.bank.question_types import TYPES
from quizzes.bank.validation import check_length, validate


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
    """`right` is a response to the question in the order in which it was written."""
    keyed = TYPES[content.type].rekeyed(
        content, Key(tuple(right), value, tolerance, accepted=tuple(accepted))
    )
    # Only what is newly written, so that a long question that is already stored can still be corrected.
    written = Words() if explanation in (None, content.explanation) else explanation
    check_length(Content(content.type, written or Words(), tuple(set(accepted) - set(content.key.accepted))))
    explanation = content.explanation if explanation is None else explanation
    content = replace(keyed, explanation=explanation)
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
            right=TYPES[other.type].right_in(other, corrected),
            value=key.value,
            tolerance=key.tolerance,
            accepted=key.accepted,
            explanation=corrected.explanation,
        )
    except (LookupError, Refusal):
        return None
