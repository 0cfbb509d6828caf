"""What one row of a sheet of questions means."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

from django.utils.translation import gettext as _

from core.imports.lookups import aliases
from core.sheets import Row
from core.sheets.cells import quoted, written
from core.text import latin_digits, match_key
from quizzes.bank.content import Content, Key, Type, Words
from quizzes.bank.formats.columns import Slot
from quizzes.bank.formats.keys import accepted_in, meanings, numbers_in, quantity_in, without_options
from quizzes.bank.formats.moodle import Shape
from quizzes.bank.formats.paper.lines import lines_in
from quizzes.bank.formats.paper.options import options_in
from quizzes.bank.formats.reading import Entry, Unsupported
from quizzes.bank.formats.wording import neat, truth_of, words_in

_DESCRIPTIVE = "descriptive"
# The options and the answer settle the type. A name only chooses among those that fit them.
_TYPES = {
    match_key(name): kind
    for kind, names in {
        Type.SINGLE: "single, Single choice, Single answer, One right option, MCQ, Multiple choice, "
        "Multichoice, Objective, Choice, बहुविकल्पीय, वस्तुनिष्ठ",
        Type.MULTIPLE: "multiple, Multiple answers, Multiple response, MSQ, Several right options",
        Type.TRUE_FALSE: "true_false, True or false, TF, Yes/No, सही/गलत, सही या गलत, सत्य/असत्य",
        Type.NUMERIC: "numeric, Numerical, Number, A number, संख्या",
        Type.SHORT: "short, Short answer, Fill in the blank, Fill in the blanks, रिक्त स्थान, लघु उत्तर",
        Type.MATCHING: "matching, Match, Match the following, मिलान",
        Type.ORDERING: "ordering, Order, Sequence, क्रम",
        _DESCRIPTIVE: "Essay, Descriptive, Description, Long answer, Subjective, निबंध, वर्णनात्मक, दीर्घ उत्तर",
    }.items()
    for name in aliases(names)
}
_FILLER = re.compile(r"[-–—]+|n/?a", re.I)


@dataclass
class Habits:
    """How a sheet gives its answers."""

    # The number of the first option. None where that is in doubt.
    first: int | None
    # By letter, number or text, in the rows that leave no doubt.
    ways: set[str] = field(default_factory=set)


class QuestionRow:
    def __init__(self, row: Row, unread: Sequence[int]) -> None:
        self.row, self.unread = row, unread
        self.number = row.number
        positions = row.layout.positions
        self.name = quoted(row.cells[positions["question" if "question" in positions else "question_hi"]])
        # Laid out as an export is, where each cell means just what it says.
        self.exact = {"type", "question_hi"} <= set(positions) and row.cells[positions["type"]] in Type.values

    def entry(self, habits: Habits) -> Entry:
        kind, options, key = self._shape(habits)
        key = replace(key, in_order=self._flag("in_order"))
        content = Content(kind, self._asked[0], options, key, self._words("explanation"))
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
        return meanings(self._text("answer"), self._asked[1], 1 if habits.first is None else habits.first)

    def numbers_given(self) -> tuple[list[int], int]:
        """The numbers in the answer, unless it is an option's text, and the count of options."""
        answer, options = self._text("answer"), self._asked[1]
        if not options or "text" in meanings(answer, options):
            return [], 0
        return numbers_in(answer), max(options) + 1

    @cached_property
    def _asked(self) -> tuple[Words, dict[int, Words]]:
        """The question and its options, wherever the sheet keeps those."""
        stem, options = self._words("question"), self._series("option")
        if options or self.exact:
            return stem, options
        if wrong := self._series("wrong"):
            return stem, dict(enumerate([self._words("answer"), *wrong.values()]))
        together = self._text("options")
        lines = lines_in(f"{self._text('question')}\n{together}")
        for run in options_in(lines, wrapped=True):
            is_named = run.alphabet(self._text("answer")) is not None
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

    def _words(self, key: str) -> Words:
        text, hindi = self._text(key), self._text(f"{key}_hi")
        words = Words(text, hindi) if hindi or self.exact else words_in(text)
        return replace(words, picture=self._text(f"{key}_picture"))

    def _series(self, series: str) -> dict[int, Words]:
        places = {
            int(key.split("_")[1]) - 1 for key in self.row.layout.positions if key.startswith(f"{series}_")
        }
        filled = {place: words for place in sorted(places) if (words := self._words(Slot(series, place).key))}
        while not self.exact and len(filled) > 2 and _FILLER.fullmatch(filled[max(filled)].text):
            filled.popitem()
        if not self.exact and all(_FILLER.fullmatch(words.text) for words in filled.values()):
            return {}
        return filled

    def _shape(self, habits: Habits) -> Shape:
        options, answer = self._asked[1], self._text("answer")
        said, listed = _TYPES.get(match_key(self.row.text("type")), ""), tuple(options.values())
        if self._series("match") and options:
            return Type.MATCHING, listed, self._matches(options, answer)
        if options and not answer and said in (Type.ORDERING, Type.SHORT):
            return (said, listed, Key()) if said == Type.ORDERING else (said, (), Key(accepted=listed))
        if said == _DESCRIPTIVE and not options:
            raise Unsupported(quoted(self.row.text("type")))
        if not answer:
            raise self.row.error("answer", _("The answer is missing."))
        if not options:
            return self._without_options(said, answer)
        named = (0,) if self._series("wrong") and not self._series("option") else self._named(habits)
        if said == Type.ORDERING and len(named) > 1:
            return said, self._steps(options, named), Key()
        right = tuple(sorted({list(options).index(place) for place in named}))
        if said == Type.TRUE_FALSE and len(listed) == 2 and len(right) == 1:
            return said, listed, Key(right=right)
        # Only an export is sure to mean "tick all that are right" by "multiple".
        is_multiple = len(right) > 1 or (self.exact and said == Type.MULTIPLE)
        return Type.MULTIPLE if is_multiple else Type.SINGLE, listed, Key(right=right)

    def _without_options(self, said: str, answer: str) -> Shape:
        if said == Type.SHORT:
            return said, (), Key(accepted=accepted_in(answer))
        is_letter = meanings(answer, dict.fromkeys(range(5), Words())).get("letter")
        is_choice = (
            said in (Type.SINGLE, Type.MULTIPLE, Type.MATCHING, Type.ORDERING) and truth_of(answer) is None
        )
        if is_letter or is_choice or (said != Type.NUMERIC and self._may_name_unread(answer)):
            message = _("No options were found. Head their columns Option A, Option B and so on.")
            raise self.row.error("answer", message)
        if said == Type.TRUE_FALSE and truth_of(answer) is None:
            raise self.row.error("answer", _("Write True or False."))
        key = quantity_in(answer) if said == Type.NUMERIC else None
        kind, options, key = (Type.NUMERIC, (), key) if key else without_options(answer)
        if kind != Type.NUMERIC:
            return kind, options, key
        tolerance = self.row.text("tolerance").lstrip("± ")[:31] or key.tolerance
        return kind, (), replace(key, tolerance=tolerance, unit=self._words("unit") or key.unit)

    def _may_name_unread(self, answer: str) -> bool:
        """Options under headings that we do not know would otherwise turn "2" into a number question."""
        positions = self.row.layout.positions
        after = positions.get("question", positions.get("question_hi", 0))
        cells = [written(self.row.cells[position]) for position in self.unread if position > after]
        others = dict(enumerate(Words(text) for text in cells if text))
        return len(others) > 1 and bool(meanings(answer, others) or answer == "0")

    def _named(self, habits: Habits) -> tuple[int, ...]:
        """An answer of 2 may be the second option or the one that says 2. That is never guessed."""
        ways, answer = self.meanings(habits), quoted(self._text("answer"))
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

    def _steps(self, options: dict[int, Words], order: tuple[int, ...]) -> tuple[Words, ...]:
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
