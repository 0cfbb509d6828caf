"""Reading and marking a response to a dealt question. It is right or wrong: there are no part marks.

A response is text for a numeric or short question, and otherwise a list:
  single, multiple, true or false   the ids of the chosen options
  matching                          for each option in turn, the id of its match, or None
  ordering                          for each option in turn, its place counted from 0, or None
"""

import re
from fractions import Fraction

from django.utils.translation import gettext as _

from core.errors import Refusal
from core.spelling import folded
from core.text import latin_digits, match_key, tidy
from quizzes.bank.content import Type, Words, words_from
from quizzes.bank.dealing import Json
from quizzes.bank.units import unit_named

Response = str | list[int | None] | None
TYPED = (Type.NUMERIC, Type.SHORT)
PAIRED = (Type.MATCHING, Type.ORDERING)
LONGEST_TEXT = 200
# A comma groups digits, as in 1,500 and 1,50,000. In "1,5" it does not, and that is no number.
_NUMBER = re.compile(
    r"([-+]?(?:[0-9]{1,3}(?:,[0-9]{2,3})*,[0-9]{3}|[0-9]+|(?=\.[0-9]))(?:\.[0-9]*)?) ?(\D*|\D+[mी]2)"
)


def number_in(text: str, *units: str) -> Fraction | None:
    """The number, in either script. Only one of these units may follow it, in any usual spelling."""
    found = _NUMBER.fullmatch(latin_digits(tidy(text)).replace("−", "-"))
    if not found or (found[2] and unit_named(found[2]) not in {unit_named(unit) for unit in units if unit}):
        return None
    return Fraction(found[1].replace(",", ""))


def _number_given(question: Json, response: Response) -> Fraction | None:
    return number_in(str(response), question["unit"], question["unit_hi"])


def storable(text: str) -> str:
    """Without what no database or page can hold: NUL, and the half of an emoji that a phone cut in two."""
    return text.encode("utf-16", "surrogatepass").decode("utf-16", "ignore").replace("\x00", "")


def clean(question: Json, response: Response) -> Response:
    """The response as it is stored: None if it says nothing. One that the paper cannot give is refused."""
    if not response:
        return None
    if isinstance(response, str):
        if question["type"] in TYPED and len(text := storable(response)) <= LONGEST_TEXT:
            return tidy(text) or None
    elif question["type"] in PAIRED:
        offered = {None, *range(len(question["matches"] or question["options"]))}
        if len(response) == len(question["options"]) and set(response) <= offered:
            return None if set(response) == {None} else response
    elif set(response) <= set(ids := range(len(question["options"]))) and (
        question["type"] == Type.MULTIPLE or len(response) == 1
    ):
        return [each for each in ids if each in response]
    raise Refusal(
        "bad_response", _("That answer does not fit the question. Reload the paper and answer again.")
    )


def is_complete(question: Json, response: Response) -> bool:
    """Whether it could be right, as far as can be told without the key."""
    if response is None:
        return False
    if question["type"] == Type.NUMERIC:
        return _number_given(question, response) is not None
    if isinstance(response, str):
        return True
    repeats_a_place = question["type"] == Type.ORDERING and len(set(response)) < len(response)
    return None not in response and not repeats_a_place


def is_right(question: Json, key: Json, response: Response) -> bool:
    if response is None:
        return False
    if question["type"] == Type.NUMERIC:
        given, value, tolerance = (
            _number_given(question, response),
            *map(number_in, (key["value"], key["tolerance"])),
        )
        return given is not None and value is not None and abs(given - value) <= (tolerance or 0)
    if question["type"] == Type.SHORT:
        accepted = [
            text for each in words_from(key["accepted"]) for text in (each.text, each.text_hi) if text
        ]
        return gist(str(response)) in map(gist, accepted)
    return bool(response == key["right"])


def gist(text: str) -> tuple[object, ...]:
    """Of a short answer. Case, spacing, punctuation and spelling do not count, except that 1.5 is not 15."""
    text = latin_digits(tidy(text))
    if (found := _NUMBER.fullmatch(text)) and (unit := unit_named(found[2])):
        return Fraction(found[1].replace(",", "")), unit
    return match_key(folded(text)), *re.findall(r"\d+(?:[./]\d+)*", text)


def right_response(key: Json) -> Response:
    if "accepted" in key:
        return str(Words(**key["accepted"][0]))
    return str(key["value"]) if "value" in key else list(key["right"])
