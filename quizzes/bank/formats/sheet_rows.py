"""What one row of a sheet of questions means."""

import re
from collections.abc import Collection
from dataclasses import replace

from django.utils.translation import gettext as _

from core.imports.lookups import aliases
from core.sheets import Row
from core.sheets.cells import quoted, written
from core.text import latin_digits, match_key
from quizzes.bank.content import TRUE_AND_FALSE, Content, Key, Type, Words
from quizzes.bank.formats.columns import Slot
from quizzes.bank.formats.keys import LETTERS, meanings
from quizzes.bank.formats.moodle import Shape
from quizzes.bank.formats.reading import Entry, Reading, Unsupported
from quizzes.bank.formats.wording import neat, truth_of, words_in
from quizzes.bank.marking import number_in

# "Multiple choice" says nothing of how many are right, so the answer decides.
_TYPES = {
    match_key(name): kind
    for kind, names in {
        "": "MCQ, Multiple choice, Multichoice, Objective, Choice, बहुविकल्पीय, वस्तुनिष्ठ",
        Type.SINGLE: "single, Single choice, Single answer, One right option",
        Type.MULTIPLE: "multiple, Multiple answers, Multiple response, MSQ, Several right options",
        Type.TRUE_FALSE: "true_false, True or false, TF, Yes/No, सही/गलत, सही या गलत, सत्य/असत्य",
        Type.NUMERIC: "numeric, Numerical, Number, A number, संख्या",
        Type.SHORT: "short, Short answer, Fill in the blank, Fill in the blanks, रिक्त स्थान, लघु उत्तर",
        Type.MATCHING: "matching, Match, Match the following, मिलान",
        Type.ORDERING: "ordering, Order, Sequence, क्रम",
    }.items()
    for name in aliases(names)
}
_QUANTITY = re.compile(r"([-+−]?[\d.,]{1,30})(?: ?(?:±|\+/-) ?([\d.,]{1,30}))? ?(\D*)")
_FILLER = re.compile(r"[-–—]+|n/?a", re.I)


class QuestionRow:
    def __init__(self, row: Row, reading: Reading) -> None:
        self.row = row
        self.reading = reading
        self.number = row.number
        positions = row.layout.positions
        self.name = quoted(row.cells[positions["question" if "question" in positions else "question_hi"]])
        # Laid out as an export is, where each cell means just what it says.
        self.exact = {"type", "question_hi"} <= set(positions) and row.cells[positions["type"]] in Type.values

    def entry(self, habits: Collection[str]) -> Entry:
        """`habits` are the ways in which this sheet's other rows give their answers."""
        kind, options, key = self._shape(habits)
        content = Content(kind, self._words("question"), options, key, self._words("explanation"))
        topic = self._text("topic") if self.exact else self.row.text("topic")
        return Entry(
            content,
            self.number,
            topic,
            rule=self.row.text("rule"),
            slip=self._slip(),
            labels=(topic,) if topic and not self.exact else (),
            cadres=tuple(filter(None, map(str.strip, re.split("[,;]", self.row.text("cadres"))))),
            safety_critical=self._flag("safety_critical"),
            exam_only=self._flag("exam_only"),
        )

    def meanings(self) -> dict[str, tuple[int, ...]]:
        return meanings(self._text("answer"), self._series("option"))

    def _text(self, key: str) -> str:
        """Not `Row.text`, since "Nil" is a good option and a question may have several lines."""
        cell = self.row.raw(key)
        return neat(cell) if isinstance(cell, str) else written(cell)

    def _words(self, key: str) -> Words:
        text, hindi = self._text(key), self._text(f"{key}_hi")
        words = Words(text, hindi) if hindi or self.exact else words_in(text)
        return replace(words, picture=self._text(f"{key}_picture"))

    def _series(self, series: str) -> dict[int, Words]:
        filled = {
            place: words for place in range(len(LETTERS)) if (words := self._words(Slot(series, place).key))
        }
        while not self.exact and len(filled) > 2 and _FILLER.fullmatch(filled[max(filled)].text):
            filled.popitem()
        if not self.exact and all(_FILLER.fullmatch(words.text) for words in filled.values()):
            return {}
        return filled

    def _shape(self, habits: Collection[str]) -> Shape:
        options, answer = self._series("option"), self._text("answer")
        kind = self._type() or self._likely_type(bool(options), answer)
        listed = tuple(options.values())
        if kind == Type.MATCHING:
            return kind, listed, self._matches(options, answer)
        if kind == Type.ORDERING:
            return kind, self._steps(options, habits) if answer else listed, Key()
        if kind == Type.SHORT:
            typed = [words_in(each) for each in re.split(r"[|\n]", answer) if each.strip()]
            return kind, (), Key(accepted=(*listed, *typed))
        if not answer:
            raise self.row.error("answer", _("The answer is missing."))
        if kind == Type.NUMERIC:
            return kind, (), self._quantity(answer)
        if kind == Type.TRUE_FALSE and not options:
            if (truth := truth_of(answer)) is None:
                raise self.row.error("answer", _("Write True or False."))
            return kind, TRUE_AND_FALSE, Key(right=(0 if truth else 1,))
        right = tuple(sorted({list(options).index(place) for place in self._named(habits)}))
        return kind or (Type.MULTIPLE if len(right) > 1 else Type.SINGLE), listed, Key(right=right)

    def _type(self) -> str:
        name = self.row.text("type")
        if name and match_key(name) not in _TYPES:
            raise Unsupported(quoted(name))
        return _TYPES.get(match_key(name), "")

    def _likely_type(self, has_options: bool, answer: str) -> str:
        if has_options:
            return Type.MATCHING if self._series("match") else ""
        if meanings(answer, dict.fromkeys(range(5), Words())).get("letter") or self.row.text("type"):
            message = _("No options were found. Head their columns Option A, Option B and so on.")
            raise self.row.error("answer", message)
        if truth_of(answer) is not None:
            return Type.TRUE_FALSE
        found = _QUANTITY.fullmatch(answer)
        is_number = found and number_in(found[1]) is not None and not re.match(r"0\d", answer)
        return Type.NUMERIC if is_number and "|" not in answer else Type.SHORT

    def _named(self, habits: Collection[str]) -> tuple[int, ...]:
        """An answer of 2 may be the second option or the one that says 2. That is never guessed."""
        ways, answer = self.meanings(), quoted(self._text("answer"))
        if self.exact and "letter" in ways:
            return ways["letter"]
        if not ways:
            message = _(
                "“%(answer)s” is none of the options. Give the right option's letter, number or text."
            )
            raise self.row.error("answer", message % {"answer": answer})
        likely = {places for way, places in ways.items() if way in habits} or set(ways.values())
        if len(likely) > 1:
            message = _("“%(answer)s” could be an option's place or its text. Write it as “Option B”.")
            raise self.row.error("answer", message % {"answer": answer})
        return likely.pop()

    def _steps(self, options: dict[int, Words], habits: Collection[str]) -> tuple[Words, ...]:
        order = self._named(habits)
        if sorted(order) != list(options):
            raise self.row.error("answer", _("Name every option once, in the right order, as C, A, B."))
        return tuple(options[place] for place in order)

    def _matches(self, options: dict[int, Words], answer: str) -> Key:
        matches = self._series("match")
        if answer:
            message = _("Leave the answer empty, and put each option's match under the same letter.")
            raise self.row.error("answer", message)
        paired = [matches.pop(place, Words()) for place in options]
        return Key(matches=(*paired, *matches.values()))

    def _quantity(self, answer: str) -> Key:
        found, tolerance = _QUANTITY.fullmatch(answer), self.row.text("tolerance").lstrip("± ")
        if not found or len(tolerance) > 30:
            raise self.row.error("answer", _("Give the answer as a number, with a tolerance of 0 or more."))
        unit = self._words("unit") or words_in(found[3])
        return Key(value=found[1], tolerance=tolerance or found[2] or "0", unit=unit)

    def _slip(self) -> int | None:
        text = latin_digits(self.row.text("slip"))
        if text and not re.fullmatch("[0-9]{1,4}", text):
            raise self.row.error("slip", _("Give the number of the correction slip, or leave it empty."))
        return int(text) if text else None

    def _flag(self, key: str) -> bool:
        text = self.row.text(key)
        truth = {"": False, "0": False, "1": True}.get(text, truth_of(text))
        if truth is None:
            raise self.row.error(key, _("Write Yes or No."))
        return truth
