"""What each file format hands to a type. The syntax stays with the format's own reader and writer."""

from collections.abc import Sequence
from decimal import Decimal
from typing import Any, Protocol, TypeVar
from xml.etree.ElementTree import Element

from django.utils.translation import gettext_lazy
from django_stubs_ext import StrOrPromise

from core.sheets import Row
from quizzes.bank.content import Words

T = TypeVar("T")
FULL = Decimal(100)
WEIGHTS = gettext_lazy("Part marks are left out. An answer is either right or wrong.")


class Losses(Protocol):
    def lose(self, message: StrOrPromise) -> None: ...


class SheetRow(Protocol):
    row: Row
    exact: bool

    @property
    def answer(self) -> str: ...
    def options(self) -> dict[int, Words]: ...
    def series(self, series: str) -> dict[int, Words]: ...
    def words(self, key: str) -> Words: ...
    def named(self) -> tuple[int, ...]: ...
    def right(self) -> tuple[int, ...]: ...


class MoodleQuestion(Protocol):
    @property
    def reading(self) -> Losses: ...
    def number(self, text: str) -> Decimal: ...


class GiftAnswers(MoodleQuestion, Protocol):
    text: str

    def words(self, text: str, form: str = "") -> Words: ...
    def weighted(self, answers: str) -> list[tuple[str, Decimal]]: ...
    def pair(self, text: str) -> tuple[Words, Words]: ...
    def without_feedback(self, answer: str) -> str: ...


class XmlQuestion(MoodleQuestion, Protocol):
    element: Element

    def text(self, element: Element | None) -> str: ...
    def words(self, element: Element | None, *, plain: bool = False) -> Words: ...
    def weighted(self) -> list[tuple[Element, Decimal]]: ...


class GiftWriter(Protocol):
    def text(self, words: Words) -> str: ...
    def typed(self, text: str) -> str: ...
    def match(self, words: Words) -> str: ...


def with_full_marks(answers: Sequence[tuple[T, Decimal]], reading: Losses) -> list[T]:
    if any(0 < weight < FULL for _answer, weight in answers):
        reading.lose(WEIGHTS)
    return [answer for answer, weight in answers if weight >= FULL]


def shipped_words(*entries: dict[str, Any]) -> tuple[Words, ...]:
    return tuple(Words(str(each.get("en", "")), str(each.get("hi", ""))) for each in entries)
