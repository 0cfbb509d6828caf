"""Whether a question can be asked and marked."""

from django.utils.translation import gettext as _

from core.errors import Refusal
from core.text import match_key, tidy
from quizzes.bank.content import Content, Type, Words
from quizzes.bank.marking import TYPED, number_in

# One for each letter, on a printed paper and in a sheet.
MOST_OPTIONS = 26
# In characters: of any one text in one language, and of all a question's texts together.
LONGEST_WORDING = 10_000
LONGEST_QUESTION = 50_000


def _lengths(content: Content) -> list[int]:
    key = content.key
    parts = (content.stem, *content.options, *key.matches, *key.accepted, key.unit, content.explanation)
    texts = [text for each in parts for text in (each.text, each.text_hi)]
    return [len(text) for text in (*texts, key.value, key.tolerance)]


def length_of(content: Content) -> int:
    return sum(_lengths(content))


def check_length(content: Content) -> None:
    """For what is newly written. Every paper that asks a question holds a copy of it."""
    lengths = _lengths(content)
    if max(lengths) > LONGEST_WORDING or sum(lengths) > LONGEST_QUESTION:
        message = _(
            "This question is too long. Keep each text within %(each)s characters, "
            "and the question, options and explanation together within %(whole)s."
        )
        raise Refusal("bad_question", message % {"each": LONGEST_WORDING, "whole": LONGEST_QUESTION})


def check_size(content: Content) -> None:
    if max(len(content.options), len(content.key.matches), len(content.key.accepted)) > MOST_OPTIONS:
        raise Refusal(
            "bad_question", _("A question can have at most %(most)s options.") % {"most": MOST_OPTIONS}
        )


def validate(content: Content) -> None:
    check_size(content)
    if fault := _fault_of(content):
        raise Refusal("bad_question", fault)


def _fault_of(content: Content) -> str | None:
    key = content.key
    if content.type not in Type.values:
        return _("“%(type)s” is not a type of question.") % {"type": content.type}
    if not content.stem:
        return _("The question has no text.")
    if (key.matches and content.type != Type.MATCHING) or (content.options and content.type in TYPED):
        return _("The options or matches do not belong to this type of question.")
    if content.type == Type.NUMERIC:
        tolerance = number_in(key.tolerance)
        sound = number_in(key.value) is not None and tolerance is not None and tolerance >= 0
        return None if sound else _("Give the answer as a number, with a tolerance of 0 or more.")
    if content.type == Type.SHORT:
        sound = bool(key.accepted) and all(match_key(each.text + each.text_hi) for each in key.accepted)
        return None if sound else _("Give at least one accepted answer, in letters or digits.")
    return _fault_of_options(content)


def _fault_of_options(content: Content) -> str | None:
    options, key = content.options, content.key
    if len(options) < 2 or not all((*options, *key.matches)):
        return _("Give at least two options, and leave none empty.")
    if _repeats(options):
        return _("Two options are alike.")
    if content.type == Type.ORDERING:
        return None
    if content.type == Type.MATCHING:
        return None if len(key.matches) >= len(options) else _("Give each item its match.")
    if content.type == Type.TRUE_FALSE and len(options) != 2:
        return _("A true or false question has two options.")
    if not key.right or not set(key.right) <= set(range(len(options))):
        return _("Mark which of the options is right.")
    if content.type != Type.MULTIPLE and len(key.right) > 1:
        return _("Only one option can be right in this type of question.")
    return None


def _repeats(options: tuple[Words, ...]) -> bool:
    """In either language, since a candidate reads only one."""
    english = {(tidy(each.text or each.text_hi), each.picture) for each in options}
    hindi = {(tidy(each.text_hi or each.text), each.picture) for each in options}
    return min(len(english), len(hindi)) < len(options)
