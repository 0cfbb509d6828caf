"""The lines of a book, without their markup, and how each follows the one before."""

import re
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from core.documents.lines import PAGE_BREAK
from core.text import latin_digits, tidy_copied
from quizzes.rulebook.importing.splitter.wording import is_finished, leads_on

_RULED = re.compile(r"[-=*_~#•─|:+\\\s]*")
_BULLET = re.compile(r"^(?:[>#]+ ?|[-*+•▪●\uf0b7] )+")
_EMPHASIS = re.compile(r"\*{2,}|(?<![\w*\\])\*(?=\S)|(?<=[^\s\\])\*(?!\w)|\\(?=[*._()\[\]-])")
_CELL_GAP = re.compile(r"\t+| {3,}| \| ")
_NUMBER_CELL = re.compile(r"\S{1,8}[.)]|[\d.]+")
# A sentence ends, and the next rule begins on the same line.
_NEXT_RULE = re.compile(
    r"(?:(?<=[a-z)]{2}\.)|(?<=।)|(?<=\d\. )|(?<=\d\.)(?=S)) ?"
    r"(?=\d{1,3}[A-Z]?\.(?:\d{1,3}\.?)? ?[A-Z\u0904-\u0939][^.।]{2,160}[.।] ?[-–—]"
    r"|(?:S\. ?R\.|SR|स\. ?नि\.) ?\d)"
)
_GOES_ON = re.compile(r"(?!(?:[a-z]|[ivx]+)[.)] )[a-z]")
_WIDEST_PAGE = 150


class Line(NamedTuple):
    # As the reader's editor counts them.
    number: int
    text: str
    bold: bool = False
    in_table: bool = False
    # The line before ran to the margin, so this one may only be its overflow.
    wrapped: bool = False
    # It stood on the line before.
    run_on: bool = False

    @property
    def plain(self) -> str:
        """Of the same length as the text."""
        return latin_digits(self.text)


def tidied(number: int, text: str, *, bold: bool = False) -> Iterator[Line]:
    """Nothing for an empty line. A page break is a line of its own."""
    for place, part in enumerate(text.split(PAGE_BREAK)):
        if place:
            yield Line(number, PAGE_BREAK)
        if not _RULED.fullmatch(part):
            yield _line(number, part.strip(), bold)


def _line(number: int, text: str, bold: bool) -> Line:
    cells = [cell for each in _CELL_GAP.split(text) if (cell := tidy_copied(each))]
    in_table = text.startswith("|") or (
        len(cells) > 2 and max(map(len, cells)) < 40 and not _NUMBER_CELL.fullmatch(cells[1])
    )
    bold = bold or text.startswith(("**", "#"))
    joined = (" | " if in_table else " ").join(cells)
    return Line(
        number, _EMPHASIS.sub("", _BULLET.sub("", joined)).strip("| " if in_table else " "), bold, in_table
    )


def with_wrapping(lines: Sequence[Line]) -> list[Line]:
    lengths = sorted(len(line.text) for line in lines)
    width = lengths[len(lengths) * 9 // 10] if lines else 0
    longest = [line for line in lines if len(line.text) >= width * 0.8]
    if width > _WIDEST_PAGE or sum(not is_finished(line.text) for line in longest) * 3 < len(longest):
        return list(lines)
    return [
        line._replace(wrapped=len(before.text) + len(line.text.partition(" ")[0]) >= width * 0.8)
        for before, line in zip([Line(0, ""), *lines], lines, strict=False)
    ]


def cut_at_rules(lines: Iterable[Line]) -> Iterator[Line]:
    for line in lines:
        first, *others = _NEXT_RULE.split(line.text)
        yield line._replace(text=first.strip())
        yield from (Line(line.number, text.strip(), run_on=True) for text in others if text.strip())


def joint(before: Line, line: Line) -> str:
    """What stands between two lines of one text."""
    if line.in_table or before.in_table:
        return "\n"
    goes_on = bool(_GOES_ON.match(line.text))
    if goes_on and re.search(r"\w-$", before.text[-2:]):
        return ""
    is_broken = leads_on(before.text) or (goes_on and not is_finished(before.text))
    return " " if line.wrapped or line.run_on or is_broken else "\n"
