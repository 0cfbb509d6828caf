"""How answers are written on a printed paper, and typed in from it.

Options are lettered. Matches and places are numbered from 1, with a dash for an empty box.
"""

import re
from string import ascii_uppercase

from django.utils.translation import gettext as _

from core.errors import Refusal
from core.text import latin_digits
from quizzes.bank.content import Type
from quizzes.bank.dealing import Json
from quizzes.bank.marking import PAIRED, TYPED, Response

BLANK = "-"


def letter(option: int) -> str:
    return ascii_uppercase[option]


def hint(question: Json) -> str:
    if question["type"] in TYPED:
        return _("Exactly as it is written.")
    last = {"last": letter(len(question["options"]) - 1)}
    if question["type"] in PAIRED:
        return _("The numbers in boxes A to %(last)s, in turn. Type - for an empty box.") % last
    if question["type"] == Type.MULTIPLE:
        return _("Every ticked letter, from A to %(last)s.") % last
    return _("One letter, from A to %(last)s.") % last


def read(question: Json, typed: str) -> Response:
    if question["type"] in TYPED:
        return typed or None
    marks = re.findall(r"[^\s,]+", latin_digits(typed).upper())
    if not marks or marks == [BLANK]:
        return None
    return _read_boxes(question, marks) if question["type"] in PAIRED else _read_ticks(question, marks)


def _read_ticks(question: Json, marks: list[str]) -> Response:
    offered, ticked = ascii_uppercase[: len(question["options"])], sorted(set("".join(marks)))
    if not set(ticked) <= set(offered):
        raise Refusal(
            "bad_letter", _("This question has only the letters A to %(last)s.") % {"last": offered[-1]}
        )
    if len(ticked) > 1 and question["type"] != Type.MULTIPLE:
        raise Refusal("one_letter", _("Give one letter. If several are ticked, leave this empty."))
    return [offered.index(each) for each in ticked]


def _read_boxes(question: Json, marks: list[str]) -> Response:
    boxes, highest = len(question["options"]), len(question["matches"] or question["options"])
    if highest < 10:
        marks = list("".join(marks))
    meaning: dict[str, int | None] = {BLANK: None, **{str(index + 1): index for index in range(highest)}}
    if len(marks) != boxes or not set(marks) <= set(meaning):
        message = _("Give %(boxes)s numbers, each from 1 to %(highest)s. Type - for an empty box.")
        raise Refusal("bad_boxes", message % {"boxes": boxes, "highest": highest})
    return [meaning[each] for each in marks]


def write(question: Json, response: Response) -> str:
    """What `read` would turn into this response."""
    if not isinstance(response, list):
        return response or ""
    if question["type"] in PAIRED:
        return " ".join(BLANK if each is None else str(each + 1) for each in response)
    return " ".join(letter(each) for each in response if each is not None)
