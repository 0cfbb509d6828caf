"""A book's lines, as rules with their titles and clauses."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field

from core.documents.lines import is_hindi
from core.text import latin_digits
from quizzes.rulebook.importing.splitter.blocks import Block, blocks_in
from quizzes.rulebook.importing.splitter.clauses import clauses_in
from quizzes.rulebook.importing.splitter.furniture import without_contents, without_furniture
from quizzes.rulebook.importing.splitter.lines import Line, cut_at_rules, joint, with_wrapping
from quizzes.rulebook.importing.splitter.markers import readings_of
from quizzes.rulebook.importing.splitter.numbers import number_in
from quizzes.rulebook.importing.splitter.titles import split_title
from quizzes.rulebook.importing.splitter.wording import BRACKETED, is_cited


@dataclass(frozen=True)
class Passage:
    """One rule in one language, as a file has it."""

    line: int
    # GR, SR or Para. Empty where the file gives a bare number.
    kind: str
    # Such as "199", "218(5)" or "93(1)/1".
    number: str
    title: str
    # By label, in order. What stands before the first clause has the empty label.
    clauses: dict[str, str]
    chapter: str = ""

    @property
    def hindi(self) -> bool:
        return is_hindi(" ".join([self.title, *self.clauses.values()])[:2000])


@dataclass
class Split:
    passages: list[Passage] = field(default_factory=list)
    furniture: list[Line] = field(default_factory=list)
    # Contents, prefaces, covering letters and appendices.
    outside: list[Line] = field(default_factory=list)
    # They begin like a clause or a rule, and were left in the text before them.
    strays: list[Line] = field(default_factory=list)


def split_book(lines: Iterable[Line]) -> Split:
    kept, furniture = without_furniture([line for line in lines if line.text])
    kept, contents = without_contents(kept)
    blocks, outside = blocks_in(list(cut_at_rules(with_wrapping(kept))))
    split = Split(furniture=furniture, outside=sorted(contents + outside))
    for block in _joined(blocks):
        passage, strays = _passage(block)
        split.passages.append(passage)
        split.strays += strays
    return split


def _joined(blocks: Sequence[Block]) -> list[Block]:
    """A number may be printed again, as a page's title is, or before each clause of a subsidiary rule."""
    joined: list[Block] = []
    for block in blocks:
        if re.match("in The .*Rules", block.lines[0].text):
            _drop_page_title(block)
        last = joined[-1] if joined else None
        if (
            last
            and last.number[1:4] == block.number[1:4]
            and (last.number.kind == "SR") == (block.number.kind == "SR")
        ):
            opening = block.lines[0].plain
            if not any(line.text for line in last.lines):
                last.lines = block.lines
                continue
            if re.match(BRACKETED, opening) and not re.match(r"\( ?[1aiक] ?\)", opening):
                last.lines += block.lines
                continue
        joined.append(block)
    return joined


def _drop_page_title(block: Block) -> None:
    """A legal site's "Section 218(5) in The … Rules" is followed by that number again."""
    first, *others = block.lines
    if others:
        number, text = number_in(others[0].plain), others[0].text
        if number and number.digits == block.number.digits:
            text = text[number.end :]
        elif (own := re.match(rf"(?:{BRACKETED})", text)) and block.number.tail.endswith(own[0]):
            text = text[own.end() :]
        first, others = first._replace(text=text.strip()), others[1:]
    else:
        first = first._replace(text="")
    block.lines = [first, *others]


def _passage(block: Block) -> tuple[Passage, list[Line]]:
    number, lines = block.number, block.lines
    text, starts = _as_text(lines)
    title, start = split_title(text) if lines[0].text or not number.tail else ("", 0)
    tail = number.tail
    while not number.serial and (own := re.search(r"\((\w+)\)$", tail)) and _goes_on(own[1], text):
        # "156 (1) … (2) …" is rule 156, and not its first sub-rule alone.
        tail, title, start = tail[: own.start()], "", 0
        text, starts = _as_text(lines := [lines[0]._replace(text=f"{own[0]} {lines[0].text}"), *lines[1:]])
    start += len(text[start:]) - len(text[start:].lstrip())
    within = {place - start: line for place, line in starts.items() if place >= start}
    clauses, strays = clauses_in(text[start:], within, number.digits)
    strays += [line for line in lines[1:] if _looks_like_a_rule(line)]
    kind = "" if number.kind == "Rule" else number.kind
    passage = Passage(
        lines[0].number, kind, number.digits + tail + number.serial, title, clauses, block.chapter
    )
    return passage, strays


def _as_text(lines: Sequence[Line]) -> tuple[str, dict[int, Line]]:
    pieces, starts, length, before = [], {}, 0, None
    for line in (line for line in lines if line.text):
        gap = joint(before, line) if before else ""
        if not line.run_on:
            starts[length + len(gap)] = line
        pieces += [gap, line.text]
        length, before = length + len(gap) + len(line.text), line
    return "".join(pieces), starts


def _goes_on(token: str, text: str) -> bool:
    """Whether the text has the clause after this one, before any list of its own of that kind."""
    for found in re.finditer(r"(?:^|\n|[.;:।—-] ?(?:and |or )?)\((\w+)\)(?=(.{0,30}))", latin_digits(text)):
        for own in readings_of(token)[:1]:
            alike = [each for each in readings_of(found[1]) if each.series == own.series]
            if alike and not is_cited(found[2]):
                return alike[0].place == own.place + 1
    return False


def _looks_like_a_rule(line: Line) -> bool:
    number = number_in(line.plain)
    if number is None or line.in_table:
        return False
    return not number.is_plain and bool(re.match(r"[A-Z][^.]{3,120}\. ?[-–—]", number.rest))
