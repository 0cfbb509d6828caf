"""Cutting a paper into its questions, each with its answer and its explanation."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from core.documents.lines import Line
from quizzes.bank.formats.paper.lines import ANSWER, EXPLANATION, HEADING, LETTER, Numbering, numbering_of
from quizzes.bank.formats.paper.options import begins_options, is_lettered, is_listed

_TRAILING_ANSWER = re.compile(
    r"\s(?=[(\[]?(?:ans(?:wer)?|उत्तर)\s?[:.–-]+\s?[(\[]?[^\s)\]]{1,12}[)\].]*$)", re.I
)
_BOXED_ANSWER = re.compile(
    rf"\s*(?:\[\s*({LETTER})?\s*\]|\(\s+(?:({LETTER})\s+)?\)|(?<=[?:.।_])\s+\(([A-Da-d])\)|\t([A-Da-d]))$"
)
# Beside an option, only a gap tells it from another option's mark.
_ANSWER_IN_MARGIN = re.compile(rf"\t(?:\[\s*({LETTER})\s*\]|\(\s+({LETTER})\s+\))$")
_SOLVED = re.compile(rf"(?:solution|sol|हल)\W{{1,4}}?((?:\((?:{LETTER})\).*|(?:{LETTER})\.?))", re.I)
_BARE_NUMBER = re.compile(r"(\d{1,5}) ")
_LOOKED_AHEAD = 12


@dataclass
class Block:
    """A question, or else text that belongs to none."""

    line: int
    numbering: Numbering | None = None
    body: list[Line] = field(default_factory=list)
    answers: list[Line] = field(default_factory=list)
    explanation: list[Line] = field(default_factory=list)
    # The numbers of a list within it, such as statements.
    listed: list[Numbering] = field(default_factory=list)
    has_options: bool = False
    # Its answer has been given on a line of its own, so nothing more is asked.
    closed: bool = False

    @property
    def number(self) -> int | None:
        return self.numbering.number if self.numbering else None

    def lists(self, number: int) -> bool:
        """Whether its list has this number, written as a question's would be."""
        return bool(self.numbering) and any(
            each[:2] == (number, self.numbering and self.numbering.style) for each in self.listed
        )


def blocks_in(lines: Sequence[Line]) -> list[Block]:
    cutter = _Cutter([part for line in lines for part in _with_answer_apart(line)])
    for place in range(len(cutter.lines)):
        cutter.take(place)
    return [block for block in cutter.blocks if block.answers or any(line.text for line in block.body)]


def _with_answer_apart(line: Line) -> Iterator[Line]:
    found = (
        None if ANSWER.match(line.text) else _TRAILING_ANSWER.search(line.text, max(0, len(line.text) - 40))
    )
    yield from (line.part(0, found.start()), line.part(found.end())) if found else (line,)


class _Cutter:
    def __init__(self, lines: list[Line]) -> None:
        self.lines = lines
        self.blocks = [Block(lines[0].number if lines else 0)]
        # The question before the present one, by its numbering.
        self.earlier: Numbering | None = None
        self.latest: Numbering | None = None

    def take(self, place: int) -> None:
        line, block = self.lines[place], self.blocks[-1]
        if not line.text:
            self._take_gap(line)
        elif answer := ANSWER.fullmatch(line.text) or (
            None if block.answers else _SOLVED.fullmatch(line.text)
        ):
            self._take_answer(line.part(answer.start(1)))
        elif block.closed and block.answers and not block.answers[-1].text and not numbering_of(line.text):
            block.answers[-1] = line
        elif (block.closed or self._past_options(place)) and (why := EXPLANATION.fullmatch(line.text)):
            block.explanation.append(line.part(why.start(1)))
        elif numbering := self._new_number(place):
            self.earlier, self.latest = self.latest, numbering
            self.blocks.append(Block(line.number, numbering))
            self._add(line.part(numbering.end))
        elif self._explains_on(place):
            block.explanation.append(line)
        else:
            if block.closed or block.explanation or self._begins_unnumbered(place):
                self.blocks.append(Block(line.number))
            self._add(line)

    def _take_gap(self, line: Line) -> None:
        block = self.blocks[-1]
        if block.body and not (block.closed or block.explanation):
            block.body.append(line)

    def _take_answer(self, answer: Line) -> None:
        if self.blocks[-1].closed:
            self.blocks.append(Block(answer.number))
        self.blocks[-1].answers.append(answer)
        self.blocks[-1].closed = True

    def _add(self, line: Line) -> None:
        block = self.blocks[-1]
        if not block.body and not block.numbering:
            block.line = line.number
        block.has_options |= is_lettered(line.text) and (block.has_options or begins_options(line.text))
        boxed = _ANSWER_IN_MARGIN if block.has_options else _BOXED_ANSWER
        if box := boxed.search(line.text, max(0, len(line.text) - 20)):
            block.answers += [Line(line.number, letter) for letter in box.groups() if letter]
            line = line.part(0, box.start())
        block.body.append(line)

    def _ahead(self, place: int) -> list[str]:
        return [line.text for line in self.lines[place + 1 : place + 1 + 2 * _LOOKED_AHEAD] if line.text]

    def _next_sign(self, place: int) -> str:
        """The next line that is numbered, lettered or an answer."""
        return next(
            (
                text
                for text in self._ahead(place)
                if numbering_of(text) or is_lettered(text) or ANSWER.match(text)
            ),
            "",
        )

    def _past_options(self, place: int) -> bool:
        """A "Reason" or a "Note" above the options is part of what is asked."""
        return self.blocks[-1].has_options and not begins_options(self._next_sign(place))

    def _new_number(self, place: int) -> Numbering | None:
        """The line's numbering, if it begins a question and is not an item of a list or a figure."""
        block, text = self.blocks[-1], self.lines[place].text
        numbering = numbering_of(text) or self._bare_number(place)
        if numbering is None or numbering.style == "Q" or block.closed:
            return None if numbering and self._lists_reasons(place, numbering) else numbering
        last = block.listed[-1] if block.listed else None
        goes_on = last and numbering.style == last.style and numbering.number == (last.number or 0) + 1
        if (goes_on and not self._begins_next(place, numbering)) or self._begins_list(place, numbering):
            block.listed.append(numbering)
            return None
        is_in_turn = (
            block.number is not None and block.number == ((self.earlier and self.earlier.number) or 0) + 1
        )
        is_figure = (
            is_in_turn and numbering.number not in (1, (block.number or 0) + 1) and not block.has_options
        )
        return None if is_figure and not block.listed and self.lines[place - 1].text else numbering

    def _begins_next(self, place: int, numbering: Numbering) -> bool:
        """After lettered options or a gap, the number that the next question would have is taken as that."""
        block = self.blocks[-1]
        if not block.numbering or numbering[:2] != ((block.number or 0) + 1, block.numbering.style):
            return False
        following = numbering_of(self._next_sign(place))
        return block.has_options or bool(following and following.number == 1)

    def _begins_list(self, place: int, numbering: Numbering) -> bool:
        block = self.blocks[-1]
        if numbering.number != 1 or not any(line.text for line in block.body):
            return False
        second = numbering_of(self._next_sign(place))
        on_this_line = re.search(r"\s[(\[]?[2२][.)\]]", self.lines[place].text)
        if block.numbering is None:
            # Under a title, "1." is the first question.
            asks = block.body[-1].text.endswith((":", "?")) or numbering.style.startswith(("(", "["))
            is_list = (
                asks and not HEADING.fullmatch(block.body[-1].text) and "?" not in self.lines[place].text
            )
            if not is_list or "__" in self.lines[place].text:
                return False
        return bool(on_this_line or (second and second[:2] == (2, numbering.style)))

    def _lists_reasons(self, place: int, numbering: Numbering) -> bool:
        """A numbered line within an explanation."""
        block, sign = self.blocks[-1], self._next_sign(place)
        comes_again = (again := numbering_of(sign)) and again.number == numbering.number
        is_next = numbering.style == "Q" or (numbering.number == (block.number or 0) + 1 and not comes_again)
        asks = begins_options(sign) or ANSWER.match(sign) or "?" in self.lines[place].text
        return bool(block.explanation) and not (is_next or asks)

    def _bare_number(self, place: int) -> Numbering | None:
        """A number with no dot after it begins a question only in its turn, and only if options follow."""
        block, found = self.blocks[-1], _BARE_NUMBER.match(self.lines[place].text)
        expected = ((self.latest and self.latest.number) or 0) + 1
        is_free = block.closed or block.has_options or not block.numbering
        if found and int(found[1]) == expected and is_free and (self.latest or not block.has_options):
            return Numbering(expected, "", found.end()) if begins_options(self._next_sign(place)) else None
        return None

    def _explains_on(self, place: int) -> bool:
        block, text = self.blocks[-1], self.lines[place].text
        if not block.explanation or HEADING.fullmatch(text):
            return False
        is_next_stem = not block.numbering and begins_options(next(iter(self._ahead(place)), ""))
        return not is_next_stem and bool(self.lines[place - 1].text or not block.explanation[-1].text)

    def _begins_unnumbered(self, place: int) -> bool:
        block, text = self.blocks[-1], self.lines[place].text
        if block.numbering or not block.body or is_listed(text) or numbering_of(text):
            return False
        after_gap = not block.body[-1].text
        if block.has_options:
            return begins_options(next(iter(self._ahead(place)), "")) or (
                after_gap and begins_options(self._next_sign(place))
            )
        above = next((line.text for line in reversed(block.body) if line.text), "")
        leads_on = above.endswith(":") or is_listed(above)
        return (after_gap and not leads_on) or bool(HEADING.fullmatch(above))
