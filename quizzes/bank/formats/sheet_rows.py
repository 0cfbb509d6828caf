"""What one row of a sheet of questions means."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import cache, cached_property

from django.utils.translation import gettext as _

from core.imports.lookups import aliases
from core.sheets import Row
from core.sheets.cells import quoted, written
from core.text import latin_digits, match_key
from quizzes.bank.content import Content, Shape, Words
from quizzes.bank.formats.columns import Slot
from quizzes.bank.formats.keys import meanings, numbers_in, without_options
from quizzes.bank.formats.paper.lines import lines_in
from quizzes.bank.formats.paper.options import options_in
from quizzes.bank.formats.reading import Entry, Unsupported
from quizzes.bank.question_types import TYPES
from quizzes.bank.question_types.base import NO_OPTIONS, QuestionType
from quizzes.bank.question_types.matching import Matching
from quizzes.bank.question_types.single import single_or_multiple
from quizzes.bank.wording import neat, truth_of, words_in

_DESCRIPTIVE = {
    match_key(name)
    for name in aliases("Essay, Descriptive, Description, Long answer, Subjective, निबंध, वर्णनात्मक, दीर्घ उत्तर")
}
_FILLER = re.compile(r"[-–—]+|n/?a", re.I)


@dataclass
class Habits:
    """How a sheet gives its answers."""

    # The number of the first option. None where that is in doubt.
    first: int | None
    # By letter, number or text, in the rows that leave no doubt.
    ways: set[str] = field(default_factory=set)


def _type_named(name: str) -> QuestionType | None:
    return next((each for each in TYPES.values() if name in _names_of(each)), None)


@cache
def _names_of(kind: QuestionType) -> set[str]:
    return {match_key(name) for name in (kind.code, *aliases(kind.sheet_names)) if name}


class QuestionRow:
    habits: Habits

    def __init__(self, row: Row, unread: Sequence[int]) -> None:
        self.row, self.unread = row, unread
        self.number = row.number
        positions = row.layout.positions
        self.name = quoted(row.cells[positions["question" if "question" in positions else "question_hi"]])
        # Laid out as an export is, where each cell means just what it says.
        self.exact = {"type", "question_hi"} <= set(positions) and row.cells[positions["type"]] in TYPES

    def entry(self, habits: Habits) -> Entry:
        self.habits = habits
        kind, options, key = self._shape()
        key = replace(key, in_order=self._flag("in_order"))
        content = Content(kind, self._asked[0], options, key, self.words("explanation"))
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

    def meanings(self, habits: Habits) -> dict[str, tuple[int, ...]]:
        return meanings(self.answer, self._asked[1], 1 if habits.first is None else habits.first)

    def numbers_given(self) -> tuple[list[int], int]:
        """The numbers in the answer, unless it is an option's text, and the count of options."""
        answer, options = self.answer, self._asked[1]
        if not options or "text" in meanings(answer, options):
            return [], 0
        return numbers_in(answer), max(options) + 1

    @cached_property
    def answer(self) -> str:
        return self._text("answer")

    def options(self) -> dict[int, Words]:
        return self._asked[1]

    @cached_property
    def _asked(self) -> tuple[Words, dict[int, Words]]:
        """The question and its options, wherever the sheet keeps those."""
        stem, options = self.words("question"), self.series("option")
        if options or self.exact:
            return stem, options
        if wrong := self.series("wrong"):
            return stem, dict(enumerate([self.words("answer"), *wrong.values()]))
        together = self._text("options")
        lines = lines_in(f"{self._text('question')}\n{together}")
        for run in options_in(lines, wrapped=True):
            is_named = run.alphabet(self.answer) is not None
            if len(run.options) > 1 and (together or is_named) and not (run.fault or run.strays):
                stem = (
                    stem
                    if together
                    else replace(words_in("\n".join(line.text for line in run.stem)), picture=stem.picture)
                )
                return stem, {place: words_in(each.text) for place, each in enumerate(run.options)}
        parted = next((parts for gap in "\n|;," if len(parts := together.split(gap)) > 1), [])
        return stem, dict(enumerate(map(words_in, parted)))

    def _text(self, key: str) -> str:
        """Not `Row.text`, since "Nil" is a good option and a question may have several lines."""
        cell = self.row.raw(key)
        return neat(cell) if isinstance(cell, str) else written(cell)

    def words(self, key: str) -> Words:
        text, hindi = self._text(key), self._text(f"{key}_hi")
        words = Words(text, hindi) if hindi or self.exact else words_in(text)
        return replace(words, picture=self._text(f"{key}_picture"))

    def series(self, series: str) -> dict[int, Words]:
        places = {
            int(key.split("_")[1]) - 1 for key in self.row.layout.positions if key.startswith(f"{series}_")
        }
        filled = {place: words for place in sorted(places) if (words := self.words(Slot(series, place).key))}
        while not self.exact and len(filled) > 2 and _FILLER.fullmatch(filled[max(filled)].text):
            filled.popitem()
        if not self.exact and all(_FILLER.fullmatch(words.text) for words in filled.values()):
            return {}
        return filled

    def _shape(self) -> Shape:
        """The options and the answer settle the type. A name only chooses among those that fit them."""
        name, options = match_key(self.row.text("type")), self.options()
        said = _type_named(name)
        if self.series("match") and options and not (said and said.has_matches):
            said = TYPES[Matching.code]
        if said and (shape := said.from_sheet(self)):
            return shape
        if name in _DESCRIPTIVE and not options:
            raise Unsupported(quoted(self.row.text("type")))
        if not self.answer:
            raise self.row.error("answer", _("The answer is missing."))
        return (
            single_or_multiple(tuple(options.values()), self.right())
            if options
            else self._without_options(said)
        )

    def _without_options(self, said: QuestionType | None) -> Shape:
        is_letter = meanings(self.answer, dict.fromkeys(range(5), Words())).get("letter")
        if is_letter or ((not said or said.has_options) and self._may_name_unread(self.answer)):
            raise self.row.error("answer", str(NO_OPTIONS))
        if said and said.has_options and truth_of(self.answer) is None:
            raise self.row.error("answer", str(said.no_options_in_sheet))
        shape = without_options(self.answer)
        # The type may have columns of its own, such as a tolerance.
        return TYPES[shape[0]].from_sheet(self) or shape

    def _may_name_unread(self, answer: str) -> bool:
        """Options under headings that we do not know would otherwise turn "2" into a number question."""
        positions = self.row.layout.positions
        after = positions.get("question", positions.get("question_hi", 0))
        cells = [written(self.row.cells[position]) for position in self.unread if position > after]
        others = dict(enumerate(Words(text) for text in cells if text))
        return len(others) > 1 and bool(meanings(answer, others) or answer == "0")

    def right(self) -> tuple[int, ...]:
        """Counted among the options that are filled."""
        return tuple(sorted({list(self.options()).index(place) for place in self.named()}))

    def named(self) -> tuple[int, ...]:
        """An answer of 2 may be the second option or the one that says 2. That is never guessed."""
        if self.series("wrong") and not self.series("option"):
            return (0,)
        habits = self.habits
        ways, answer = self.meanings(habits), quoted(self.answer)
        if self.exact and "letter" in ways:
            return ways["letter"]
        if habits.first is None and numbers_in(answer) and not (habits.ways == {"text"} and "text" in ways):
            message = _("It is not clear whether this sheet's answers count the options from 0 or from 1.")
            raise self.row.error("answer", message)
        if not ways:
            message = _(
                "“%(answer)s” is none of the options. Give the right option's letter, number or text."
            )
            raise self.row.error("answer", message % {"answer": answer})
        likely = {places for way, places in ways.items() if way in habits.ways} or set(ways.values())
        if len(likely) > 1:
            message = _("“%(answer)s” could be an option's place or its text. Write it as “Option B”.")
            raise self.row.error("answer", message % {"answer": answer})
        return likely.pop()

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
