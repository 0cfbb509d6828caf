import re
from collections.abc import Iterable, Sequence
from dataclasses import replace
from decimal import Decimal
from fractions import Fraction
from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise

from core.errors import Refusal
from quizzes.bank.content import Content, Json, Key, Response, Shape, Words
from quizzes.bank.question_types.base import Fields, Given, Rows
from quizzes.bank.question_types.files import (
    GiftAnswers,
    GiftWriter,
    Losses,
    SheetRow,
    XmlQuestion,
    shipped_words,
    with_full_marks,
)
from quizzes.bank.question_types.typed import Typed, number_in
from quizzes.bank.wording import words_in

_QUANTITY = re.compile(r"([-+−]?[\d.,]{1,30})(?: ?(?:±|\+/-) ?([\d.,]{1,30}))? ?(\D*)")


class Numeric(Typed):
    code = "numeric"
    label = _("A number")
    template = "bank/question_types/numeric.html"
    how = _("The candidate types a number, such as a speed or a distance.")
    hint = _("Type the number only.")
    printed_hint = _("Write the number only.")
    incomplete = _("Type a number, in digits.")
    has_unit = exports_to_gift = True
    sheet_names = "Numerical, Number, A number, संख्या"
    moodle_names = ("numerical",)
    gift_sign = "#"

    def fault(self, content: Content) -> StrOrPromise | None:
        tolerance = number_in(content.key.tolerance)
        sound = number_in(content.key.value) is not None and tolerance is not None and tolerance >= 0
        return None if sound else _("Give the answer as a number, with a tolerance of 0 or more.")

    def editor_fields(self, content: Content, row_labels: list[StrOrPromise]) -> Fields:
        return _fields(content.key, tolerance_hint=_("How far above or below it an answer may be."))

    def from_editor(self, before: Content, rows: Rows, given: dict[str, Any]) -> Shape:
        return self.code, (), Key(value=given["value"], tolerance=given["tolerance"], unit=given["unit"])

    def dealt_key(self, content: Content, order: list[int], matches: list[Words]) -> Json:
        return {"value": content.key.value, "tolerance": content.key.tolerance}

    def is_complete(self, question: Json, response: Given) -> bool:
        return _given(question, response) is not None

    def is_right(self, question: Json, key: Json, response: Response) -> bool:
        given, value, tolerance = (
            _given(question, response),
            number_in(key["value"]),
            number_in(key["tolerance"]),
        )
        return given is not None and value is not None and abs(given - value) <= (tolerance or 0)

    def key_fields(self, content: Content) -> Fields:
        return _fields(content.key, value_hint=str(content.key.unit))

    def rekeyed(self, content: Content, given: Key) -> Content:
        return replace(content, key=replace(content.key, value=given.value, tolerance=given.tolerance))

    def from_sheet(self, row: SheetRow) -> Shape | None:
        if row.options() or not (key := quantity_in(row.answer)):
            return None
        tolerance = row.row.text("tolerance").lstrip("± ")[:31] or key.tolerance
        return self.code, (), replace(key, tolerance=tolerance, unit=row.words("unit") or key.unit)

    def from_moodle_xml(self, question: XmlQuestion) -> Shape:
        text, number = question.text, question.number
        spans = [
            ((number(text(each)), number(text(each.find("tolerance")) or "0")), weight)
            for each, weight in question.weighted()
            if weight > 0
        ]
        code, options, key = from_weighted(spans, question.reading)
        units = [text(each) for each in question.element.iterfind("units/unit/unit_name")]
        if len(units) > 1:
            question.reading.lose(_("Only the first unit is kept."))
        return code, options, replace(key, unit=words_in(units[0] if units else ""))

    def from_gift(self, answers: GiftAnswers) -> Shape:
        weighted = answers.weighted("=" + answers.text[1:].strip().removeprefix("="))
        spans = [(_span(text, answers), weight) for text, weight in weighted if weight > 0]
        return from_weighted(spans, answers.reading)

    def as_gift(self, content: Content, write: GiftWriter) -> Iterable[str]:
        return [f"#{_plain(content.key.value)}:{_plain(content.key.tolerance)}"]

    def from_shipped(self, entry: dict[str, Any]) -> Shape:
        value, tolerance = str(entry["answer"]), str(entry.get("tolerance", 0))
        return (
            self.code,
            (),
            Key(value=value, tolerance=tolerance, unit=shipped_words(entry.get("unit", {}))[0]),
        )


def quantity_in(answer: str) -> Key | None:
    found = _QUANTITY.fullmatch(answer.removesuffix("."))
    if not found or number_in(found[1]) is None:
        return None
    return Key(value=found[1], tolerance=found[2] or "0", unit=words_in(found[3]))


def from_weighted(answers: Sequence[tuple[tuple[Decimal, Decimal], Decimal]], reading: Losses) -> Shape:
    """Each answer is a value with its tolerance, and a weight."""
    right = with_full_marks(answers, reading)
    if not right:
        raise Refusal("bad_question", _("No answer has full marks."))
    if len(answers) > 1:
        reading.lose(_("Only the first number with full marks is kept. Further answers are left out."))
    value, tolerance = right[0]
    return Numeric.code, (), Key(value=f"{value:f}", tolerance=f"{tolerance:f}")


def _fields(key: Key, value_hint: str = "", tolerance_hint: StrOrPromise = "") -> Fields:
    return {
        "value": forms.CharField(
            label=_("Right answer"), initial=key.value, max_length=30, help_text=value_hint
        ),
        "tolerance": forms.CharField(
            label=_("Tolerance"), initial=key.tolerance, max_length=30, help_text=tolerance_hint
        ),
    }


def _given(question: Json, response: Response) -> Fraction | None:
    return number_in(str(response), question["unit"], question["unit_hi"])


def _span(text: str, answers: GiftAnswers) -> tuple[Decimal, Decimal]:
    """The value and tolerance of "3:2" or "1..5"."""
    if ".." in text:
        low, high = map(answers.number, text.split("..", 1))
        return (low + high) / 2, abs(high - low) / 2
    value, _colon, tolerance = text.partition(":")
    return answers.number(value), answers.number(tolerance or "0")


def _plain(text: str) -> str:
    """In Latin digits, with no commas."""
    number = number_in(text) or 0
    return str(int(number)) if number == int(number) else f"{float(number):.15g}"
