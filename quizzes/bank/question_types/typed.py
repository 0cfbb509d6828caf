"""Types that are answered in a box. A response is the text."""

import re
from fractions import Fraction
from typing import Any

from django.http import QueryDict
from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise

from core.spelling import folded
from core.text import in_language, latin_digits, match_key, tidy
from quizzes.bank.content import Json, Response, Words
from quizzes.bank.question_types.base import Given, Lines, QuestionType, misfit
from quizzes.bank.units import unit_named

LONGEST_TEXT = 200
# A comma groups digits, as in 1,500 and 1,50,000. In "1,5" it does not, and that is no number.
_NUMBER = re.compile(
    r"([-+]?(?:[0-9]{1,3}(?:,[0-9]{2,3})*,[0-9]{3}|[0-9]+|(?=\.[0-9]))(?:\.[0-9]*)?) ?(\D*|\D+[mी]2)"
)


class Typed(QuestionType):
    has_options = False

    def posted(self, question: Json, data: QueryDict, name: str) -> Response:
        return data.get(name, "")

    def clean(self, question: Json, response: Given) -> Response:
        if isinstance(response, str) and len(text := storable(response)) <= LONGEST_TEXT:
            return tidy(text) or None
        raise misfit()

    def lines(self, question: Json, response: Any) -> Lines:
        unit = "" if number_in(response) is None else in_language(question["unit"], question["unit_hi"])
        return [(Words(f"{response} {unit}".strip()),)]

    def pen_hint(self, question: Json) -> StrOrPromise:
        return _("Exactly as it is written.")

    def from_pen(self, question: Json, typed: str) -> Response:
        return typed or None

    def as_pen(self, response: Any) -> str:
        return str(response)


def number_in(text: str, *units: str) -> Fraction | None:
    """The number, in either script. Only one of these units may follow it, in any usual spelling."""
    found = _NUMBER.fullmatch(latin_digits(tidy(text)).replace("−", "-"))
    if not found or (found[2] and unit_named(found[2]) not in {unit_named(unit) for unit in units if unit}):
        return None
    return Fraction(found[1].replace(",", ""))


def gist(text: str) -> tuple[object, ...]:
    """Of words. Case, spacing, punctuation and spelling do not count, except that 1.5 is not 15."""
    text = latin_digits(tidy(text))
    if (found := _NUMBER.fullmatch(text)) and (unit := unit_named(found[2])):
        return Fraction(found[1].replace(",", "")), unit
    return match_key(folded(text)), *re.findall(r"\d+(?:[./]\d+)*", text)


def storable(text: str) -> str:
    """Without what no database or page can hold: NUL, and the half of an emoji that a phone cut in two."""
    return text.encode("utf-16", "surrogatepass").decode("utf-16", "ignore").replace("\x00", "")
