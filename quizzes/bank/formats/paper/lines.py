"""The lines of a paper, and what a single one looks like."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from core.documents.lines import PAGE_BREAK, PAGE_NUMBER, Line, lines_of
from core.text import latin_digits, tidy_copied

LETTER = r"[a-hA-Hकखगघङअबसदय]|ए|बी|सी|डी"
_ANSWER_WORD = (
    r"(?:the )?(?:(?:correct|right) (?:ans(?:wer)?s?|option|choice)|ans(?:wer)?s?"
    r"|(?:key|correct)(?!-[a-z]{2}))"
    r"(?![a-z])(?: is\b)?"
    r"|(?:सही )?(?:उत्तर|जवाब)(?![\u0900-\u0963])|सही विकल्प|उ[.०]"
)
# Without a colon or a dash, only a letter may follow, since "Answer the following" is no answer.
ANSWER = re.compile(
    rf"[(\[]?(?:{_ANSWER_WORD})(?: ?/ ?(?:{_ANSWER_WORD}))?"
    rf"(?:\s{{0,9}}(?:[:=–—→ः]|\.(?!\d)|-(?!\d))(?:[\s:=–—>.]|-(?!\d))*|\s{{0,9}}(?=[(\[]\S{{1,3}}[)\]]|(?:{LETTER}|\d)\W*$))(.*)",
    re.I,
)
EXPLANATION = re.compile(
    r"(?:explanation|expl?|solution|sol|reason|rationale|hint|note|ref(?:erence)?|व्याख्या|स्पष्टीकरण|हल|कारण|संदर्भ)"
    r"\s{0,3}(?:[:.–—ः-][:\s-]*|$)(.*)",
    re.I,
)
HEADING = re.compile(
    r"(?:section|part|paper|chapter|unit|set|topic|भाग|खंड|खण्ड|अध्याय)"
    r"[\s:–-]+(?:[A-Z]|[IVX]+|\d+|[कखगघअबसद])(?![\w\u0900-\u0963])[^?]*"
    r"|fill in the blanks?\W*|(?:state )?true or false\W*"
    r"|.{0,40}\b(?:question bank|questions)\W*|.{0,40}प्रश्न बैंक\W*",
    re.I,
)
_NUMBERED = re.compile(
    r"(?P<word>(?:q(?:ue?s?(?:tion)?)?|प्रश्न|प्र)[.०]? ?(?:(?:no|सं|संख्या)\.? ?)?[-:]? ?)"
    r"\(?(?P<after>\d{1,5})(?!\d|\.\d)(?: ?[.):\]–-])*"
    r"|(?P<bare>(?:q|ques|question|प्रश्न|प्र) ?[.):–-]+)"
    r"|(?P<open>[(\[]?)(?P<plain>\d{1,5})(?P<close> ?(?:\.\)?(?!\d)|[)\]]|:(?!\d)|[-–] |\t))",
    re.I,
)
_RULED = re.compile(r"[-=*~#•─\s]{3,}|_{12,}")
_MARKED = re.compile(r"[(\[]?\S{1,5}[.)\]]\s|[(\[]\S{1,3}[)\]]")
_EDGE_LINES = 2


class Numbering(NamedTuple):
    # None after a bare "Q."
    number: int | None
    # How it is written. A list within a question is often numbered otherwise than the questions.
    style: str
    end: int


def numbering_of(text: str) -> Numbering | None:
    if not (found := _NUMBERED.match(text)):
        return None
    if found["plain"]:
        return Numbering(int(found["plain"]), found["open"] + found["close"].strip(), found.end())
    return Numbering(int(found["after"]) if found["after"] else None, "Q", found.end())


def lines_in(text: str) -> list[Line]:
    lines = []
    for number, line in enumerate(lines_of(text), 1):
        first, *on_new_pages = line.split(PAGE_BREAK)
        lines.append(Line(number, spaced(first).strip()))
        for each in on_new_pages:
            lines += [Line(number, PAGE_BREAK), Line(number, spaced(each).strip())]
    return lines


def spaced(text: str) -> str:
    """Tidy, but with a tab for each wide gap, which tells of columns."""
    return "\t".join(filter(None, map(tidy_copied, re.split(r"\t|\s{2}", text))))


def without_furniture(lines: Sequence[Line]) -> tuple[list[Line], list[Line]]:
    """The paper, and its page numbers, headers and footers. The empty lines around those go too."""
    filled = [place for place, line in enumerate(lines) if line.text]
    numbers = {
        place
        for place in filled
        if PAGE_NUMBER.fullmatch(lines[place].text[:200]) and _is_plain(lines[place])
    }
    breaks = numbers | {place for place in filled if lines[place].text == PAGE_BREAK}
    edges = set(_edges(lines, filled, breaks)) if breaks else set()
    repeats = Counter(_shape(lines[place]) for place in edges)
    running = {place for place in edges if repeats[_shape(lines[place])] > 1 or lines[place].text.isdecimal()}
    gone = breaks | running
    for step in (-1, 1):
        for place in list(gone):
            while 0 <= (place := place + step) < len(lines) and not lines[place].text:
                gone.add(place)
    paper = [
        line._replace(text="") if _RULED.fullmatch(line.text) else line
        for place, line in enumerate(lines)
        if place not in gone
    ]
    return paper, [lines[place] for place in sorted(numbers | running)]


def _edges(lines: Sequence[Line], filled: list[int], breaks: set[int]) -> Iterator[int]:
    """The lines of plain text at the top and the foot of each page."""
    turns = [-1, len(filled), *(index for index, place in enumerate(filled) if place in breaks)]
    for turn in turns:
        for step in (-1, 1):
            for index in range(turn + step, turn + step * (_EDGE_LINES + 1), step):
                if not (
                    0 <= index < len(filled)
                    and _may_run(lines[filled[index]])
                    and filled[index] not in breaks
                ):
                    break
                yield filled[index]


def _is_plain(line: Line) -> bool:
    text = line.text
    return not (_MARKED.match(text) or numbering_of(text) or ANSWER.match(text) or EXPLANATION.match(text))


def _may_run(line: Line) -> bool:
    """Not the end of a sentence, which two pages may well share."""
    text = line.text
    return _is_plain(line) and not re.search(r"[?:]$|__", text) and (not text[0].islower() or "www." in text)


def _shape(line: Line) -> str:
    return re.sub(r"^\d+\s|\s\d+$", "", latin_digits(line.text))
