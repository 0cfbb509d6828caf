"""Whether a question can be asked and marked."""

from django.utils.translation import gettext as _
from django_stubs_ext import StrOrPromise

from core.errors import Refusal
from core.text import tidy
from quizzes.bank.content import LONGEST_WORDING, Content, Words
from quizzes.bank.question_types import TYPES

# One for each letter, on a printed paper and in a sheet.
MOST_OPTIONS = 26
# In characters, of all a question's texts together.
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


def _fault_of(content: Content) -> StrOrPromise | None:
    options, matches = content.options, content.key.matches
    if not (kind := TYPES.get(content.type)):
        return _("“%(type)s” is not a type of question.") % {"type": content.type}
    if not content.stem:
        return _("The question has no text.")
    if (matches and not kind.has_matches) or (options and not kind.has_options):
        return _("The options or matches do not belong to this type of question.")
    if kind.has_options and (len(options) < 2 or not all((*options, *matches))):
        return _("Give at least two options, and leave none empty.")
    if _repeats(options):
        return _("Two options are alike.")
    return kind.fault(content)


def _repeats(options: tuple[Words, ...]) -> bool:
    """In either language, since a candidate reads only one."""
    english = {(tidy(each.text or each.text_hi), each.picture) for each in options}
    hindi = {(tidy(each.text_hi or each.text), each.picture) for each in options}
    return min(len(english), len(hindi)) < len(options)
