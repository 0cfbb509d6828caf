"""Finding the header row, and which of its headings is which column."""

import re
from collections import defaultdict
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from enum import IntEnum
from functools import lru_cache
from hashlib import sha256
from itertools import zip_longest
from urllib.parse import parse_qsl

from django.utils import translation
from django.utils.translation import gettext as _
from django_stubs_ext import StrOrPromise

from core.errors import Refusal
from core.sheets.abbreviations import spelled_out
from core.sheets.cells import Cell, written
from core.sheets.damage import is_lost
from core.sheets.grids import Grid
from core.sheets.stacked import stacked
from core.text import match_key, tidy

_ROWS_SEARCHED = 200
_LONGEST_HEADING = 200
_FORMAT_HINT = re.compile(
    r"[(\[](?:[dmyh\W]+|optional|if any|hrs\.?|IST|s)[)\]]| [-–] (?:max|choose|up to)\b.*", re.I
)
_DEVANAGARI = re.compile(r"[\u0900-\u097f]+")


@dataclass(frozen=True)
class Column:
    """The first alias is the column's proper name, and wins when a file has two that fit."""

    key: str
    heading: StrOrPromise
    aliases: tuple[str, ...] = ()
    required: bool = False
    # Nothing hangs on it, so it never stops a file: of two that fit, the earlier alias is read.
    incidental: bool = False


class UnmatchedColumns(Refusal):
    """The user must say which of `headings`, found in `row`, are the `missing` columns."""

    def __init__(self, message: str, *, headings: list[str], row: int, missing: list[Column]) -> None:
        super().__init__("unmatched_columns", message)
        self.headings = headings
        self.row = row
        self.missing = missing


class Fit(IntEnum):
    CHOSEN = 0
    PROPER = 1
    ALIAS = 2
    PARTLY = 3


@dataclass(frozen=True)
class Header:
    grid: Grid
    place: int
    # For each column found, the positions that fit it best: more than one is a doubt.
    found: dict[str, list[int]]
    missing: list[Column]
    # The two lines, where the headings were put together from two.
    parts: Sequence[Sequence[Cell]] = ()

    @property
    def number(self) -> int:
        return self.grid.rows[self.place][0]

    @property
    def cells(self) -> Sequence[Cell]:
        return self.grid.rows[self.place][1]

    @property
    def complete(self) -> bool:
        return bool(self.found) and not self.missing

    @property
    def has_data(self) -> bool:
        return self.place + 1 < len(self.grid.rows)

    @property
    def merit(self) -> tuple[bool, bool, bool, int, int]:
        words = sum(isinstance(cell, str) and not re.search(r"\d|^\s*$", cell) for cell in self.cells)
        usable = self.complete and self.has_data
        return (
            self.complete,
            usable,
            usable and not self.grid.hidden,
            len(self.found),
            0 if self.found else words,
        )


class Matcher:
    def __init__(self, columns: Sequence[Column], matching: Mapping[str, str]) -> None:
        self.columns, self.matching = columns, matching
        self._chosen = {tidy(heading): key for heading, key in matching.items()}
        self._keys = {column.key for column in columns}
        self.incidental = {column.key: column for column in columns if column.incidental}
        self._names = _names(columns, match_key)
        self._full_names = _names(columns, spelled_out)
        self._fit = lru_cache(maxsize=4096)(self._work_out)

    def is_heading(self, cell: Cell) -> bool:
        return self._fit(cell) is not None

    def match(self, cells: Sequence[Cell]) -> dict[str, list[int]]:
        fits: defaultdict[str, list[tuple[Fit, int]]] = defaultdict(list)
        for position, cell in enumerate(cells):
            if fit := self._fit(cell):
                fits[fit[0]].append((fit[1], position))
        best = {key: min(each)[0] for key, each in fits.items()}
        found = {key: [position for fit, position in each if fit == best[key]] for key, each in fits.items()}
        for key in self.incidental.keys() & found.keys():
            found[key] = [_best_named(self.incidental[key], cells, found[key])]
        return found

    def missing(self, found: Mapping[str, object]) -> list[Column]:
        return [column for column in self.columns if column.required and column.key not in found]

    def find(self, grid: Grid) -> Header:
        """The first row with every required heading, or else the nearest thing to one."""
        matches = (self.match(cells) for _number, cells in grid.rows[:_ROWS_SEARCHED])
        headers = [Header(grid, place, found, self.missing(found)) for place, found in enumerate(matches)]
        first = next((header.place for header in headers if header.complete), None)
        if first is None:
            best = max(headers, key=lambda header: header.merit)
        else:
            # The lower line of a two-line header may say more, and the two together more still.
            best = max(headers[first : first + 2], key=lambda header: (header.complete, len(header.found)))
        uppers = [place for place in (best.place - 1, best.place) if 0 <= place < len(grid.rows) - 1]
        both = [header for place in uppers if (header := self._stacked(grid, place)).complete]
        return max([best, *both], key=lambda header: (header.complete, len(header.found)))

    def remembering(self, header: Header) -> "Matcher":
        """Itself, unless a matching is remembered for these headings."""
        chosen = chosen_for(header.cells, self.matching)
        return self if chosen is self.matching else Matcher(self.columns, chosen)

    def _stacked(self, grid: Grid, place: int) -> Header:
        (_number, upper), (number, lower) = grid.rows[place : place + 2]
        cells = stacked(upper, lower, lambda text: fit[0] if (fit := self._fit(text)) else None)
        found = self.match(cells)
        lines = [*grid.rows[:place], (number, cells), *grid.rows[place + 2 :]]
        return Header(replace(grid, rows=lines), place, found, self.missing(found), (upper, lower))

    def _work_out(self, cell: Cell) -> tuple[str, Fit] | None:
        text = written(cell)
        if not text or len(text) > _LONGEST_HEADING:
            return None
        if text in self._chosen:
            return (self._chosen[text], Fit.CHOSEN) if self._chosen[text] in self._keys else None
        if fit := self._named(text):
            return fit
        if text.isascii() and not _FORMAT_HINT.search(text):
            return None
        # "Valid upto (dd.mm.yyyy)", or both languages in one cell.
        bare = without_hints(text)
        parts = (_DEVANAGARI.sub("", bare), " ".join(_DEVANAGARI.findall(bare)))
        keys = {fit[0] for part in parts if (fit := self._named(part))}
        return (keys.pop(), Fit.PARTLY) if len(keys) == 1 else None

    def _named(self, text: str) -> tuple[str, Fit] | None:
        if fit := self._names.get(match_key(text)):
            return fit
        return (fit[0], Fit.PARTLY) if (fit := self._full_names.get(spelled_out(text))) else None


def _best_named(column: Column, cells: Sequence[Cell], positions: list[int]) -> int:
    headings = {match_key(written(cells[position])): position for position in reversed(positions)}
    return next((headings[key] for key in map(match_key, column.aliases) if key in headings), positions[0])


def without_hints(heading: str) -> str:
    return _FORMAT_HINT.sub("", heading)


def layout_key(cells: Sequence[Cell]) -> str:
    """Names a set of headings, under which their matching is remembered. A roster's days do not count."""
    headings = sorted({match_key(text) for text in _headings(cells) if not re.match(r"\d", text)})
    return f"layout:{sha256(' '.join(headings).encode()).hexdigest()[:32]}"


def chosen_for(cells: Sequence[Cell], matching: Mapping[str, str]) -> Mapping[str, str]:
    """What was chosen for this file's headings, or else for the last file that had the same."""
    remembered = matching.get(layout_key(cells), "")
    if not remembered or not matching.keys().isdisjoint(_headings(cells)):
        return matching
    chosen = dict(parse_qsl(remembered, keep_blank_values=True))
    return {
        **matching,
        **{text: chosen[match_key(text)] for text in _headings(cells) if match_key(text) in chosen},
    }


def _names(columns: Sequence[Column], key_of: Callable[[str], str]) -> Mapping[str, tuple[str, Fit]]:
    names = [(alias, column.key, Fit.PROPER) for column in columns for alias in column.aliases[:1]]
    names += [(alias, column.key, Fit.ALIAS) for column in columns for alias in column.aliases[1:]]
    # A file exported in one language must load in the other.
    for language in ("en", "hi"):
        with translation.override(language):
            names += [(str(column.heading), column.key, Fit.ALIAS) for column in columns]
    return _by_key(tuple(names), key_of)


@lru_cache(maxsize=64)
def _by_key(
    names: tuple[tuple[str, str, Fit], ...], key_of: Callable[[str], str]
) -> Mapping[str, tuple[str, Fit]]:
    """Folding every alias takes longer than reading a small file."""
    return {known: (key, fit) for name, key, fit in reversed(names) if (known := key_of(name))}


def with_lower_line(header: Header, matcher: Matcher, claim: Callable[[Cell], bool]) -> Header:
    """Takes in a second line of headings, such as the days under a month. What it covers becomes a title."""
    rows = header.grid.rows
    if not (header.complete and header.has_data):
        return header
    number, lower = rows[header.place + 1]
    pairs = list(zip_longest(header.cells, lower, fillvalue=""))
    added = [below for above, below in pairs if written(below) and below != above]
    under_required = [pairs[header.found[each.key][0]] for each in matcher.columns if each.required]
    if (
        len(added) < 3
        or not all(map(claim, added))
        or any(below in added for _above, below in under_required)
    ):
        return header
    cells = [below if written(below) else above for above, below in pairs]
    title = " ".join(written(above) for above, below in pairs if below in added).strip()
    lines = [*rows[: header.place], (header.number, [title]), (number, cells), *rows[header.place + 2 :]]
    found = matcher.match(cells)
    return Header(replace(header.grid, rows=lines), header.place + 1, found, matcher.missing(found))


def not_found(missing: list[Column], cells: Sequence[Cell], row: int) -> UnmatchedColumns:
    """The refusal of a header row whose `cells` name none of the `missing` columns."""
    headings = _headings(cells)
    if any(map(is_lost, headings)):
        message = _(
            "No heading was found for: %(columns)s. The letters in row %(row)s were lost when the file "
            "was saved, as happens to Hindi in plain CSV. Save the original as .xlsx or “CSV UTF-8”."
        )
    else:
        message = _(
            "No heading was found for: %(columns)s. Add or rename the headings in row %(row)s, "
            "or match the columns yourself."
        )
    values = {"columns": ", ".join(str(column.heading) for column in missing), "row": row}
    return UnmatchedColumns(message % values, headings=headings, row=row, missing=missing)


def require_columns(header: Header, columns: Sequence[Column]) -> None:
    """Refuses a header that lacks a required column, or has two headings for one."""
    if not header.complete:
        raise not_found(header.missing or list(columns), header.cells, header.number)
    if doubtful := [column for column in columns if len(header.found.get(column.key, ())) > 1]:
        first, second = (written(header.cells[position]) for position in header.found[doubtful[0].key][:2])
        message = _(
            "“%(first)s” and “%(second)s” in row %(row)s could both be the column “%(column)s”. "
            "Rename or remove one of them."
        ) % {"first": first, "second": second, "row": header.number, "column": doubtful[0].heading}
        raise UnmatchedColumns(message, headings=_headings(header.cells), row=header.number, missing=doubtful)


def _headings(cells: Sequence[Cell]) -> list[str]:
    return [text for text in map(written, cells) if text]
