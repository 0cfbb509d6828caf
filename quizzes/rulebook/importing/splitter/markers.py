"""Whatever looks like the number of a clause, with how likely it is to be one from where it stands."""

import re
from collections.abc import Iterator, Mapping
from functools import lru_cache
from string import ascii_lowercase
from typing import NamedTuple

from core.documents.numerals import numeral
from quizzes.rulebook.importing.splitter import wording
from quizzes.rulebook.importing.splitter.lines import Line
from quizzes.rulebook.importing.splitter.wording import AND, BRACKETED, END, TOKEN

SURE = 10
_ROMAN = {numeral(place, "i"): place for place in range(1, 100)}
_HINDI_SERIES = {
    "क": [*"कखगघङचछजझञटठडढणतथदधनपफबभमय"],
    "अ": [*"अबसदय"],
    "ए": ["ए", "बी", "सी", "डी", "ई"],
}
# What is typed for ङ, which few keyboards have.
_FIFTH = ("ड", "ड़", "ड.", "ड०")
_MARKER = re.compile(
    rf"(?:(?<!\S)\d?\[)?\( ?(?P<both>{TOKEN}) ?\)"
    rf"|(?<![^\s;:—])(?:(?P<dotted>\d+(?:\.\d+)+)\.?(?= )|(?P<open>{TOKEN})(?P<close>\)|\.(?!\d)))"
)
_CHAIN = re.compile(rf"(?: ?{BRACKETED})*")
_IN_A_ROW = re.compile(rf"\s*(?:,|{AND}|to|&|से)\s*")
NOTE = re.compile(
    rf"(?:Notes?|NOTES?|Explanations?|Illustrations?|Exceptions?|टिप्पणी|नोट|स्पष्टीकरण)"
    rf"{END} ?\d?(?= ?[.:(–—-]|\n)"
)


class Reading(NamedTuple):
    # Named by its first numeral: 1, a, A, i, I, क, or "." for the 1 of 19.1.
    series: str
    place: int
    # 1 for (2A), which an amendment put after (2).
    inserted: int = 0

    def label(self, token: str) -> str:
        """Hindi letters take the label of the English text."""
        if self.series[0] == ".":
            return f".{token}"
        if self.series in _HINDI_SERIES:
            return f"({ascii_lowercase[self.place - 1]})"
        return f"({token.replace('-', '').translate(str.maketrans('कखगघ', 'ABCD'))})"


class Marker(NamedTuple):
    start: int
    end: int
    token: str
    # The brackets or the stop round it.
    style: str
    readings: tuple[Reading, ...]
    strength: float
    # As the (a) of "(1)(a)", which is a clause only if the (1) is.
    chained: bool
    # It begins a list within a note.
    in_note: bool
    introduced: bool


@lru_cache(maxsize=1024)
def readings_of(token: str) -> tuple[Reading, ...]:
    """(i) is the first numeral, or the ninth letter."""
    if found := re.fullmatch(r"(\d+)-?(\D?)", token):
        extra = found[2].translate(str.maketrans("कखगघ", "abcd")).lower()
        return (Reading("1", int(found[1]), ascii_lowercase.find(extra) + 1 if extra else 0),)
    if not token.isascii():
        series = [(name, each) for name, each in _HINDI_SERIES.items() if token in each]
        fifth = [Reading("क", 5)] if token in _FIFTH else []
        return (*fifth, *(Reading(name, each.index(token) + 1) for name, each in series))
    letter, roman = ("a", "i") if token.islower() else ("A", "I")
    small = token.lower()
    first, last = (ascii_lowercase.find(each) + 1 for each in (small[0], small[-1]))
    readings = [Reading(roman, _ROMAN[small])] if small in _ROMAN else []
    if len(token) == 1:
        readings.append(Reading(letter, first))
    elif not readings and token.islower():
        if small[:-1] in _ROMAN and last < 4:
            readings.append(Reading(roman, _ROMAN[small[:-1]], last))
        if len(token) == 2:
            readings.append(Reading(letter, first, 1 if first == last and first < 26 else last))
            readings += [Reading(letter, 26 + last)] if first in (1, last) else []
    return tuple(readings)


def markers_in(text: str, starts: Mapping[int, Line], rule: str) -> Iterator[Marker]:
    """`starts` has each line by where it begins in the text. `rule` is the 19 of 19.1."""
    last: Marker | None = None
    for found in _MARKER.finditer(text):
        token, style, readings = _read(found, rule)
        line = starts.get(found.start())
        if not readings or (line and line.in_table):
            continue
        since = text[last.end if last else 0 : found.start()]
        before, after = text[max(found.start() - 40, 0) : found.start()], text[found.end() : found.end() + 80]
        chained = bool(last and not since.strip() and style == "()" and _may_lead(last, line))
        strength = _at_line_start(before, line) if line else _within_line(before, style, readings[0])
        if not before.strip() or (chained and not line):
            strength = SURE if not before.strip() else 6
        elif wording.cites_clause(before) or (last and last.style != "." and _IN_A_ROW.fullmatch(since)):
            strength = -4
        elif style == "()" and not line and after[:1].isalpha():
            strength += 5 if after[0].isupper() else 3
        if wording.is_cited(_CHAIN.sub("", after, count=1)) and not (strength == SURE and after[:1] == "."):
            strength -= 12
        note = list(NOTE.finditer(since))
        in_note = bool(note) and (wording.introduces(before) or len(since) - note[-1].end() < 5)
        last = Marker(
            *found.span(), token, style, readings, strength, chained, in_note, wording.introduces(before)
        )
        yield last


def _may_lead(last: Marker, line: Line | None) -> bool:
    """The "12." that ends a sentence has no part in the clause after it, nor a citation that ends a line."""
    return last.strength >= SURE or (last.style == "()" and not line)


def _read(found: re.Match[str], rule: str) -> tuple[str, str, tuple[Reading, ...]]:
    if not found["dotted"]:
        token = found["both"] or found["open"]
        return token, found["close"] or "()", readings_of(token)
    if not found["dotted"].startswith(f"{rule}."):
        return "", "", ()
    parts = found["dotted"].removeprefix(f"{rule}.").split(".")
    return parts[-1], "", (Reading("." * len(parts), int(parts[-1][:6])),)


def _at_line_start(before: str, line: Line) -> float:
    if wording.is_finished(before):
        return SURE
    if before.rstrip().endswith(","):
        return 5 if line.wrapped else SURE
    return 2 if line.wrapped or wording.leads_on(before) else 7


def _within_line(before: str, style: str, reading: Reading) -> float:
    if style in (".", ")"):
        return 3 if wording.is_finished(before) and not re.search(r"(?<![^\s.])\S{1,2}\.\s*$", before) else -9
    if wording.is_finished(before):
        return 4
    if re.search(r"\d ?$|\w$", before):
        return -4
    if re.search(rf"(?:,| {AND}) ?$", before):
        return 1.5
    return -1 if reading.place == 1 else -3.5
