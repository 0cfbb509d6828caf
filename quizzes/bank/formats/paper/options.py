"""Finding a question's options among its lines: one to a line, all on one, or in columns."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from django.utils.translation import gettext as _

from core.documents.lines import Line
from core.documents.numerals import numeral
from quizzes.bank.content import Words
from quizzes.bank.formats.keys import place_of_letter, place_of_number
from quizzes.bank.formats.paper.lines import HEADING
from quizzes.bank.lettering import names_others

_NAME = r"[ivx]{2,4}|[IVX]{2,4}|[A-Za-zकखगघङचछजअबसदयएई]|बी|सी|डी|\d"
# "A.C." and "1.5" are no marks.
_MARK = re.compile(
    r"(?:(?<!\S)|(?<=[a-z\u0900-\u0963])(?=\([b-dखगघ]\)))"
    r"(?P<tick>[*✓✔√] ?)?(?:^(?:Option|विकल्प) )?"
    rf"(?:(?P<open>[(\[]) ?(?P<within>{_NAME}) ?[)\]]\.?"
    rf"|(?P<before>{_NAME})(?P<close>\.?\)|\](?=\s)|\.(?![A-Za-z]\.)(?<!\d\.)|[.:](?=\s)|(?= [-–] |\t)))"
)
_TICK = re.compile(
    r"\s*(?:[✓✔√]|(?<![\s*])\*|\s\*|[(\[](?:correct|right|ans\.?|सही उत्तर)(?: answer)?[)\]])$", re.I
)
# Words beside which a letter only speaks of an option or a clause.
_BEFORE_MENTION = re.compile(
    r"(?:\b(?:and|or|nor|clause|para|rule|item|option|of|in)|[&,]|और|तथा|एवं|या|खंड) $", re.I
)
_AFTER_MENTION = re.compile(r" ?(?:$|\n|[,&]|(?:and|or|nor|of|is|are)\b|और|तथा|एवं|या )")
_UNFINISHED = re.compile(
    r"(?:\b(?:the|a|an|of|to|and|or|by|in|on|at|for|with|from)|[,-]|\s(?:का|की|के|को|से|में|पर|और|या))$"
)
_LEAD_IN = re.compile(r"(?:options|choices|विकल्प) ?:?-?", re.I)
_ROMAN = {numeral(place + 1, "i"): place for place in range(10)}
_AT_START, _AFTER_GAP, _IN_TEXT = range(3)
_FULL_LINE = 45
Alphabet = Callable[[str], int | None]


def place_of_roman(text: str) -> int | None:
    return _ROMAN.get(text.strip("().[]").lower())


ALPHABETS: tuple[Alphabet, ...] = (place_of_letter, place_of_number, place_of_roman)


class _Mark(NamedTuple):
    line: int
    start: int
    end: int
    name: str
    style: str
    stands: int
    ticked: bool


class Option(NamedTuple):
    text: str
    # In bold, or with a tick.
    marked: bool


@dataclass(frozen=True)
class Options:
    alphabet: Alphabet
    stem: list[Line]
    options: list[Option]
    # Lines among or after the options that belong to none of them.
    strays: list[Line]
    fault: str = ""


def begins_options(text: str) -> bool:
    found = _MARK.match(text)
    return bool(found) and place_of_letter(_name_of(found)) == 0


def is_lettered(text: str) -> bool:
    return bool(found := _MARK.match(text)) and place_of_letter(_name_of(found)) is not None


def is_listed(text: str) -> bool:
    return bool(_MARK.match(text))


def _name_of(found: re.Match[str] | None) -> str:
    return (found["within"] or found["before"]) if found else ""


def options_in(lines: Sequence[Line], *, wrapped: bool) -> list[Options]:
    """For each alphabet that has a run of marks, its last run. Statements stand before options.

    `wrapped` says that a line may end only because the page does, which is never so in Word.
    """
    marks = [mark for place, line in enumerate(lines) for mark in _marks_in(place, line.text)]
    found = []
    for alphabet in ALPHABETS:
        own = [mark for mark in marks if alphabet(mark.name) is not None]
        firsts = [mark for mark in own if alphabet(mark.name) == 0]
        leading = [mark for mark in firsts if mark.stands == _AT_START and mark.line]
        inline = [mark for mark in firsts if mark.stands != _AT_START and not _is_mention(lines, mark)]
        runs = (_run_from(first, own, alphabet, lines) for first in [*leading[-1:], *inline[:4]])
        if run := next((run for run in runs if len(run) > 1 or run[0].stands == _AT_START), None):
            found.append(_cut(lines, run, own, alphabet, wrapped))
    return found


def _marks_in(place: int, text: str) -> list[_Mark]:
    return [
        _Mark(
            place,
            *found.span(),
            _name_of(found),
            found["open"] or found["close"],
            _AT_START if not found.start() else _AFTER_GAP if text[found.start() - 1] == "\t" else _IN_TEXT,
            bool(found["tick"]),
        )
        for found in _MARK.finditer(text)
        if found["open"] or found["close"] or not found.start()
    ]


def _is_mention(lines: Sequence[Line], mark: _Mark) -> bool:
    text = lines[mark.line].text
    before, after = text[max(0, mark.start - 12) : mark.start], text[mark.end :]
    speaks_after = _AFTER_MENTION.match(after) and (len(after.split()) != 1 or after.strip().islower())
    return mark.stands == _IN_TEXT and bool(
        speaks_after or (_BEFORE_MENTION.search(before) and ", " not in before[-2:])
    )


def _run_from(first: _Mark, marks: list[_Mark], alphabet: Alphabet, lines: Sequence[Line]) -> list[_Mark]:
    """In the order of their letters. Of two marks alike, the one that stands more apart is the option."""
    best: dict[int | None, _Mark] = {0: first}
    for mark in marks[marks.index(first) + 1 :]:
        is_alike = mark.style == first.style and mark.name.isupper() == first.name.isupper()
        if mark.stands == _IN_TEXT and (not is_alike or _is_mention(lines, mark)):
            continue
        place = alphabet(mark.name)
        if place and (place not in best or mark.stands < best[place].stands):
            best[place] = mark
    run = [first]
    while len(run) in best:
        run.append(best[len(run)])
    return run


def _cut(
    lines: Sequence[Line], run: list[_Mark], marks: list[_Mark], alphabet: Alphabet, wrapped: bool
) -> Options:
    first, fault = run[0], ""
    parts: dict[_Mark, list[Line]] = {}
    strays: list[Line] = []
    last: _Mark | None = None
    for place in range(first.line, len(lines)):
        line, here = lines[place], sorted(mark for mark in run if mark.line == place)
        lead = line.part(0, here[0].start if here else None) if place > first.line else line.part(0, 0)
        if lead.text and any(mark.line == place and not mark.start for mark in marks):
            fault = _("An option's letter is out of turn. Letter the options A, B, C.")
        elif lead.text and last and _carries_on(lead, lines[place - 1], wrapped):
            if sum(mark.line == last.line for mark in run) > 1 and last.stands == _AFTER_GAP:
                fault = fault or _in_columns()
            parts[last].append(lead)
        elif lead.text:
            strays.append(lead)
            last = None
        for mark, following in zip(here, [*here[1:], None], strict=False):
            parts[last := mark] = [line.part(mark.end, following.start if following else None)]
    stem = [*lines[: first.line], lines[first.line].part(0, first.start)]
    stem = [line for line in stem if not _LEAD_IN.fullmatch(line.text)]
    options = [_option(mark, parts[mark]) for mark in run]
    again = any(
        mark[:2] < first[:2] and mark.line and not mark.start and mark[3:5] == first[3:5] for mark in marks
    )
    if again and not names_others([Words(option.text) for option in options]):
        fault = fault or _(
            "There are two sets of options here. Give each question its number and its answer."
        )
    return Options(alphabet, stem, options, strays, fault)


def _in_columns() -> str:
    return _("An option in a column runs on to another line. Put each option on a line of its own.")


def _carries_on(line: Line, above: Line, wrapped: bool) -> bool:
    """Whether this is the rest of the option above, or its Hindi, and not a title or a footer."""
    if not above.text or HEADING.fullmatch(line.text) or "www." in line.text:
        return False
    is_hindi = [bool(re.search("[\u0900-\u0963]", each.text)) for each in (above, line)]
    if line.text[0].islower() or _UNFINISHED.search(above.text) or _MARK.fullmatch(above.text):
        return True
    is_full = len(above.text) >= _FULL_LINE - 15 * is_hindi[0] and not above.text.endswith((".", "।"))
    return (wrapped and is_full) or is_hindi == [False, True]


def _option(mark: _Mark, parts: list[Line]) -> Option:
    text = parts[0].text.removeprefix("- ").removeprefix("– ")
    for part in parts[1:]:
        is_its_hindi = re.search("[\u0900-\u0963]", part.text) and text.isascii()
        text += f"\n{part.text}" if is_its_hindi else f" {part.text}"
    ticked = _TICK.search(text[-40:])
    bold = sum(
        part.bold[place : place + 1] == "*"
        for part in parts
        for place, each in enumerate(part.text)
        if each.strip()
    )
    is_bold = bold > 0.8 * len("".join(text.split()))
    text = text[: len(text) - len(ticked[0])] if ticked else text
    return Option(text.rstrip(",;\t "), mark.ticked or bool(ticked) or is_bold)
