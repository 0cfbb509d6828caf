"""The one table in a file, with an account of everything that was passed over."""

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import chain

from django.utils.translation import gettext as _
from xlsxwriter.utility import xl_col_to_name

from core.errors import Refusal
from core.sheets.cells import Cell, quoted, written
from core.sheets.grids import Grid, Line, read_grids
from core.sheets.headers import Column, Header, Matcher, require_columns, with_lower_line
from core.sheets.margins import is_margin, is_signatory, might_be_record
from core.sheets.rows import Layout, Problem, Row
from core.sheets.shorthand import is_ditto, is_shorthand, without_apostrophes
from core.text import match_key


@dataclass
class Table:
    header_row: int
    # Only the columns that the file has, each under the heading that the file gives it.
    headings: dict[str, str]
    # The headed columns that matched nothing: the position in `Row.cells`, and the heading cell.
    others: list[tuple[int, Cell]]
    header_cells: Sequence[Cell]
    rows: list[Row] = field(default_factory=list)
    notices: list[Problem] = field(default_factory=list)
    errors: list[Problem] = field(default_factory=list)
    # The lines that `errors` names, which are not among `rows`.
    unread: list[Line] = field(default_factory=list)
    # What the lines above the header say.
    titles: list[str] = field(default_factory=list)
    # The headings of the columns that nobody reads.
    passed_over: list[str] = field(default_factory=list)
    # Whether all its rows stand under the same headings, so that the refused ones make one sheet.
    alike: bool = True
    # The matching that was used, whether it was given or remembered.
    matching: Mapping[str, str] = field(default_factory=dict)


def read_table(
    data: bytes,
    name: str,
    columns: Sequence[Column],
    *,
    matching: Mapping[str, str] | None = None,
    claim: Callable[[Cell], bool] | None = None,
    is_record: Callable[[Row], bool] = lambda row: False,
    verbatim: bool = False,
    max_bytes: int | None = None,
) -> Table:
    """Finds the sheet and the header row that fit `columns`.

    `matching` maps a heading in the file to a column's key, or to "" to pass it over.
    `claim` is given each unmatched heading cell, and says whether the caller reads that column itself.
    `is_record` vouches for a line that might be taken for a total or a signature. It may be short of cells.
    `verbatim` is for prose, in which “Do” or a quotation mark is the text itself and no shorthand.
    """
    matcher = Matcher(columns, matching or {})
    grids = read_grids(data, name, is_heading=matcher.is_heading, max_bytes=max_bytes)
    chosen, others = best_sheet(grids, matcher, name)
    table = table_under(chosen, matcher, claim=claim, is_record=is_record, verbatim=verbatim)
    report_sheets(table, others, chosen)
    return table


def best_sheet(grids: Sequence[Grid], matcher: Matcher, name: str) -> tuple[Header, list[Header]]:
    """The header of the sheet that fits best, and those of the others."""
    headers = [matcher.find(grid) for grid in grids if grid.rows]
    if not headers:
        message = _("%(file)s is empty. Choose the file that holds the table.")
        raise Refusal("empty_file", message % {"file": name})
    chosen = max(headers, key=lambda each: each.merit)
    return chosen, [each for each in headers if each is not chosen]


def table_under(
    header: Header,
    matcher: Matcher,
    *,
    claim: Callable[[Cell], bool] | None = None,
    is_record: Callable[[Row], bool] = lambda row: False,
    verbatim: bool = False,
) -> Table:
    given, matcher = matcher, matcher.remembering(header)
    if matcher is not given:
        found = matcher.match(header.cells)
        header = replace(header, found=found, missing=matcher.missing(found))
    header = with_lower_line(header, matcher, claim) if claim else header
    require_columns(header, matcher.columns)
    table = _Reading(header, matcher, claim).read(is_record, verbatim)
    if matcher is not given:
        message = _("The columns were matched as for an earlier file with these headings.")
        table.notices.insert(0, Problem(header.number, None, message))
    return table


class _Reading:
    def __init__(self, header: Header, matcher: Matcher, claim: Callable[[Cell], bool] | None) -> None:
        self.header = header
        self.matcher = matcher
        positions = {key: found[0] for key, found in header.found.items()}
        headings = {key: written(header.cells[position]) for key, position in positions.items()}
        self.layout = Layout(positions, {each.key: str(each.heading) for each in matcher.columns} | headings)
        others = [
            (position, cell)
            for position, cell in enumerate(header.cells)
            if position not in positions.values() and written(cell)
        ]
        self.claim = claim
        self.claimed = self._claimed(header.cells)
        self.used = {*positions.values(), *self.claimed}
        # A phone number under a signature does not make that line a record.
        self.telling = self.used - {positions.get(key) for key in matcher.incidental}
        self.table = Table(header.number, headings, others, header.cells, matching=matcher.matching)
        self.titles: set[str] = set()
        # For each column with ditto marks, the first row that has one.
        self.dittos: dict[str, int] = {}

    def read(self, is_record: Callable[[Row], bool], verbatim: bool) -> Table:
        for number, cells in self.header.grid.rows[: self.header.place]:
            self._above_header(number, cells)
        self._add_rows(list(self._records(is_record)), verbatim)
        self._weigh_dates()
        self._report_columns()
        self._report_guesses()
        self.table.notices.sort(key=lambda problem: problem.row or 0)
        self.table.errors.sort(key=lambda problem: problem.row or 0)
        return self.table

    def _above_header(self, number: int, cells: Sequence[Cell]) -> None:
        upper_header = sum(map(self.matcher.is_heading, cells)) > 1
        if not upper_header and might_be_record(cells, self.telling):
            message = _(
                "“%(line)s” looks like a record but is above the headings. Move it below them, or delete it."
            )
            self._refuse(number, cells, message % {"line": quoted(_joined(cells))})
        else:
            self.titles.add(_joined(cells))
            self.table.titles.append(_joined(cells))
            self._pass_over(number, cells, _("Passed over a line above the headings: “%(line)s”."))

    def _records(self, is_record: Callable[[Row], bool]) -> Iterator[Line]:
        changed_at = None
        lines = self.header.grid.rows[self.header.place + 1 :]
        header_lines = {_joined(cells) for cells in self.header.parts}
        for place, (number, cells) in enumerate(lines):
            neighbours = (lines[each][1] for each in (place - 1, place + 1) if 0 <= each < len(lines))
            if header_lines and _joined(cells) in header_lines:
                self._pass_over(number, cells, _("Passed over more headings: “%(line)s”."))
            elif found := self._as_header(cells):
                claimed = self._claimed(cells)
                # Headings merged downwards repeat beside a line of weekdays.
                second_line = number == self.header.number + 1 and not claimed
                same = found == self.header.found and (second_line or claimed == self.claimed)
                changed_at = None if same else number
                self._pass_over(number, cells, _("Passed over more headings: “%(line)s”."))
            elif (
                self._repeats_title(cells)
                or self._is_band(number, cells)
                or (
                    (is_margin(cells, self.telling) or is_signatory(cells, neighbours))
                    and not is_record(Row(number, cells, self.layout))
                )
            ):
                self._pass_over(number, cells, _("Passed over a line that holds no record: “%(line)s”."))
            elif changed_at:
                message = _(
                    "The headings in row %(changed)s differ from those in row %(first)s. "
                    "Give this row the same columns, or move it to a file of its own."
                ) % {"changed": changed_at, "first": self.header.number}
                self._refuse(number, cells, message)
            else:
                yield number, self.header.grid.as_seen(number, cells)

    def _is_band(self, number: int, cells: Sequence[Cell]) -> bool:
        """A heading such as "Part B", merged across the whole table. One that holds an ID may be a person."""
        across = any(
            left <= min(self.telling) and max(self.telling) < left + width
            for left, width in self.header.grid.spans.get(number, ())
        )
        return across and len(self.used) > 1 and not re.search(r"\d{3}", _joined(cells))

    def _as_header(self, cells: Sequence[Cell]) -> dict[str, list[int]] | None:
        # Headings have letters and seldom end in a digit, which spares most records the full match.
        words = [cell for cell in cells if isinstance(cell, str) and cell and not cell[-1].isdigit()]
        if len(words) * 2 <= len(self.header.found):
            return None
        found = self.matcher.match(cells)
        enough = found == self.header.found or (len(found) > 1 and len(found) * 2 > len(self.header.found))
        return found if enough and not self.matcher.missing(found) else None

    def _claimed(self, cells: Sequence[Cell]) -> dict[int, str]:
        return {
            position: match_key(written(cell))
            for position, cell in enumerate(cells)
            if self.claim and written(cell) and not self.matcher.is_heading(cell) and self.claim(cell)
        }

    def _repeats_title(self, cells: Sequence[Cell]) -> bool:
        return bool(self.titles) and sum(map(bool, cells)) <= 3 and _joined(cells) in self.titles

    def _add_rows(self, records: list[Line], verbatim: bool) -> None:
        width = len(self.header.cells)
        # Some programs end every record, but not the header, with a delimiter.
        trailing = len(records) > 1 and all(len(cells) > width and not cells[-1] for _n, cells in records)
        allowed = min(len(cells) for _n, cells in records) if trailing else width
        different = set(chain.from_iterable(cells for _n, cells in records))
        shorthand = set() if verbatim else set(filter(is_shorthand, different))
        for number, cells in records:
            if self.header.grid.delimited and (len(cells) > allowed or any(cells[width:])):
                message = _(
                    "This row has %(cells)s cells but there are %(headings)s headings. If a cell holds a "
                    "comma or semicolon, put that cell in quotation marks, or save the file as .xlsx."
                ) % {"cells": len(cells), "headings": width}
                self._refuse(number, cells, message)
            else:
                padded = cells if len(cells) >= width else [*cells, *[""] * (width - len(cells))]
                if shorthand.isdisjoint(padded):
                    self.table.rows.append(Row(number, padded, self.layout))
                else:
                    self._add_row(number, without_apostrophes(padded, self.layout.positions.values()))

    def _add_row(self, number: int, cells: Sequence[Cell]) -> None:
        """Not in a grid's days, where a ditto mark could mean the day before or the person above."""
        rows, unread = self.table.rows, self.table.unread
        for key, position in self.layout.positions.items():
            if key in self.matcher.incidental or not is_ditto(cells[position]):
                continue
            follows_on = rows and not any(rows[-1].number < line < number for line, _cells in unread[-1:])
            if not (follows_on and written(rows[-1].cells[position])):
                message = _("“%(value)s” means “as above”, but no value can be read above it. Write it out.")
                self._refuse(number, cells, message % {"value": quoted(cells[position])}, key)
                return
            cells = [*cells[:position], rows[-1].cells[position], *cells[position + 1 :]]
            self.dittos.setdefault(key, number)
        rows.append(Row(number, cells, self.layout))

    def _weigh_dates(self) -> None:
        def column(position: int) -> Iterator[tuple[int, Cell]]:
            yield from ((row.number, row.cells[position]) for row in self.table.rows)
            yield from ((number, cells[position]) for number, cells in self.table.unread if cells[position:])

        self.layout.date_order.weigh({key: column(each) for key, each in self.layout.positions.items()})

    def _report_guesses(self) -> None:
        grid, notices = self.header.grid, self.table.notices
        for key, number in self.dittos.items():
            message = _("Each ditto mark in this column was taken as the value above it.")
            notices.append(Problem(number, self.layout.headings[key], message))
        if grid.guessed:
            message = _(
                "The file was read as Western European text. If “%(word)s” is not how that word is spelled, "
                "save the original as .xlsx or “CSV UTF-8”."
            )
            notices.append(Problem(None, None, message % {"word": grid.guessed}))
        if grid.hidden:
            message = _("The table was read from the hidden sheet “%(sheet)s”.")
            notices.append(Problem(None, None, message % {"sheet": grid.title}))

    def _report_columns(self) -> None:
        for position, cell in enumerate(self.header.cells):
            if position in self.used:
                continue
            if heading := written(cell):
                message = _("Passed over the column “%(heading)s”.") % {"heading": quoted(heading)}
                self.table.notices.append(Problem(self.header.number, heading, message))
                self.table.passed_over.append(quoted(heading))
            elif any(written(row.cells[position]) for row in self.table.rows):
                letter = xl_col_to_name(position)
                message = _("Passed over column %(letter)s, which has no heading.") % {"letter": letter}
                self.table.notices.append(Problem(self.header.number, letter, message))

    def _refuse(self, number: int, cells: Sequence[Cell], message: str, key: str = "") -> None:
        self.table.errors.append(Problem(number, self.layout.headings.get(key), message))
        self.table.unread.append((number, cells))

    def _pass_over(self, number: int, cells: Sequence[Cell], message: str) -> None:
        if line := _joined(cells):
            self.table.notices.append(Problem(number, None, message % {"line": quoted(line)}))


def report_sheets(table: Table, others: Sequence[Header], chosen: Header) -> None:
    for other in others:
        _report_sheet(table, other, chosen)


def _report_sheet(table: Table, other: Header, chosen: Header) -> None:
    titles = {"sheet": other.grid.title, "read": chosen.grid.title}
    if other.has_data and (other.complete or len(other.found) > max(2, len(chosen.found) / 2)):
        message = _(
            "The sheet “%(sheet)s” also holds such records, but only “%(read)s” is read. "
            "Put them all on one sheet, or save each sheet as a file of its own."
        )
        if other.grid.hidden:
            message += " " + _("That sheet is hidden: right-click any sheet’s tab and choose Unhide.")
        table.errors.append(Problem(None, None, message % titles))
    else:
        table.notices.append(Problem(None, None, _("Passed over the sheet “%(sheet)s”.") % titles))


def _joined(cells: Sequence[Cell]) -> str:
    return ", ".join(filter(None, map(written, cells)))
