"""Cutting the book's lines into those of each rule."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from quizzes.rulebook.importing.splitter.headings import closes, headings_in
from quizzes.rulebook.importing.splitter.lines import Line
from quizzes.rulebook.importing.splitter.numbers import CHAPTER, Number, number_in
from quizzes.rulebook.importing.splitter.wording import (
    BRACKETED,
    cites_clause,
    is_finished,
    is_sentence,
    leads_on,
)

_LONGEST_QUOTE = 200
_SUB_RULE = re.compile(r"\( ?(\d+) ?\)")
_CROSS_HEADING = re.compile(r"(?:[A-Hक-घ]\.|PART|Part|भाग) ?[^.]{3,70}\.?")


@dataclass
class Block:
    number: Number
    chapter: str
    # The first is what follows the number on its line.
    lines: list[Line] = field(default_factory=list)


def blocks_in(lines: Sequence[Line]) -> tuple[list[Block], list[Line]]:
    """The rules, and the lines that are outside any."""
    lines = list(_with_quoted_numbers(lines))
    headings = headings_in(lines)
    blocks: list[Block] = []
    outside: list[Line] = []
    block, chapter, chapter_number, untitled = None, "", "", False
    for place, line in enumerate(lines):
        if number := headings.get(place):
            while block and len(block.lines) > 1 and _is_cross_heading(*block.lines[-2:]):
                outside.append(block.lines.pop())
            block = Block(number, chapter[:200], [line._replace(text=line.text[number.end :].strip())])
            blocks.append(block)
        elif (found := CHAPTER.match(line.plain)) and not (block and leads_on(block.lines[-1].text)):
            # Its number again is only a running head.
            if not (block and found["number"] == chapter_number):
                block, chapter, chapter_number = None, line.text, found["number"]
                untitled = not found["title"]
                continue
        elif untitled and len(line.text) < 120:
            chapter = f"{chapter.rstrip(' .:-–—')}: {line.text}"
        elif block and not closes(line):
            block.lines.append(line)
        else:
            block = None
            outside.append(line)
        untitled = False
        if block and _closes_its_quote(block):
            block = None
    _resume_general_rules(blocks)
    return blocks, sorted(outside)


def _with_quoted_numbers(lines: Sequence[Line]) -> Iterator[Line]:
    """A slip quotes “(3) …” after its letter has named rule 273(3)."""
    for place, line in enumerate(lines):
        if found := re.match(r"[\"“]\((\d+)\)", line.plain):
            letter = " ".join(each.plain for each in lines[max(place - 4, 0) : place])
            if (named := re.findall(rf"(\d+) ?\({found[1]}\)", letter)) and closes(lines[place - 1]):
                line = line._replace(text=f"{line.text[0]}{named[-1]}{line.text[1:]}")
        yield line


def _closes_its_quote(block: Block) -> bool:
    """A slip's quoted wording ends with its quotation marks, which are then dropped."""
    last = block.lines[-1]
    if not (closing := re.search(r" ?[\"”]([.।]?)$", last.text[-3:])):
        return False
    opening = next((place for place, line in enumerate(block.lines[:2]) if line.text[:1] in ('"', "“")), None)
    if len(block.lines) > _LONGEST_QUOTE or (opening is None and not block.number.quoted):
        return False
    marks = sum(len(re.findall('["“”]', line.text)) for line in block.lines)
    if not (marks % 2 if block.number.quoted else marks == 2):
        return False
    block.lines[-1] = last._replace(text=last.text.removesuffix(closing[0]) + closing[1])
    if opening is not None and not block.number.quoted:
        block.lines[opening] = block.lines[opening]._replace(text=block.lines[opening].text[1:])
    return True


def _is_cross_heading(before: Line, line: Line) -> bool:
    is_apart = is_finished(before.text) and before.text.endswith((".", "।")) and not line.in_table
    if not is_apart or is_sentence(line.text) or re.match(BRACKETED, line.plain) or number_in(line.plain):
        return False
    in_capitals = line.text.isupper() and len(line.text) < 80 and not line.text.endswith(".")
    is_next_item = re.match(r"[A-Hक-घ]\.", before.text)
    return in_capitals or (bool(_CROSS_HEADING.fullmatch(line.text)) and not is_next_item)


def _resume_general_rules(blocks: Sequence[Block]) -> None:
    """A subsidiary rule is printed under its sub-rule, and then the general rule goes on."""
    general = None
    for block, following in zip(blocks, [*blocks[1:], None], strict=False):
        if block.number.kind != "SR":
            general = block
        elif general and general.number.parts == block.number.parts[: len(general.number.parts)]:
            reached = _last_sub_rule(general)
            expected = bool(following and following.number.tail.startswith(f"({reached + 1})"))
            if reached and (place := _resumes_at(block.lines, reached + 1, expected)):
                general.lines += [block.lines[place]._replace(wrapped=False), *block.lines[place + 1 :]]
                del block.lines[place:]


def _last_sub_rule(block: Block) -> int:
    reached = 0
    for number in _SUB_RULE.findall(" ".join(_uncited(line) for line in block.lines)):
        reached += int(number) == reached + 1
    return reached


def _uncited(line: Line) -> str:
    return re.sub(
        rf"(?:[a-z\d\u0900-\u0963] ?)(?<!and )(?<!or )(?:{BRACKETED})+|{BRACKETED} (?:of|के) ", "", line.plain
    )


def _resumes_at(lines: Sequence[Line], wanted: int, expected: bool) -> int | None:
    """Not at a number that continues the subsidiary rule's own list, unless it is `expected` of the other."""
    own, doubtful = 0, None
    for place, line in enumerate(lines):
        before = lines[place - 1].text
        begins = bool(
            place and _SUB_RULE.match(_uncited(line)) and not (leads_on(before) or cites_clause(before))
        )
        for index, number in enumerate(map(int, _SUB_RULE.findall(_uncited(line)))):
            if begins and not index and number == wanted and (is_finished(before) or not line.wrapped):
                if own != wanted - 1:
                    return place
                doubtful = place
            own += number == own + 1
    return doubtful if expected else None
