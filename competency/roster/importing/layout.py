"""The columns of a roster file, and which of the two forms it has."""

import re
from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import date

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from competency.roster.importing.days import Calendar, is_day_heading, names_month
from competency.roster.importing.months import blocks_of
from core.imports.importer import Source
from core.imports.lookups import EMPLOYEE_ID, aliases
from core.sheets import (
    CellError,
    Column,
    Problem,
    Row,
    Table,
    UnmatchedColumns,
    as_text,
    read_grids,
)
from core.sheets.cells import quoted, written
from core.sheets.headers import Matcher
from core.sheets.tables import best_sheet, report_sheets, table_under

_DATE = Column(
    "date", gettext_lazy("Date"), aliases("Date, Duty Date, Date of Duty, Dt, दिनांक, तारीख, तिथि, ड्यूटी दिनांक")
)
_STARTS = Column(
    "starts",
    gettext_lazy("From"),
    aliases(
        "From, Start, Starts, Starts At, Start Time, From Time, Time From, Duty From, Shift Start, Time In, "
        "In Time, Sign On, से, आरंभ, प्रारंभ, आरंभ समय, प्रारंभ समय, कब से, समय से"
    ),
)
_ENDS = Column(
    "ends",
    gettext_lazy("To"),
    aliases(
        "To, End, Ends, Ends At, End Time, To Time, Time To, Duty To, Shift End, Time Out, Out Time, "
        "Sign Off, Till, Upto, Until, तक, अंत, समाप्ति, समाप्ति समय, कब तक, समय तक"
    ),
)
# For checking. Loading also needs the station.
COLUMNS = (
    EMPLOYEE_ID,
    Column(
        "name",
        gettext_lazy("Name"),
        aliases(
            "Name, Employee Name, Emp Name, Staff Name, Name of Employee, Name of Staff, नाम, कर्मचारी का नाम"
        ),
    ),
    Column(
        "station",
        gettext_lazy("Station"),
        aliases("Station, Station Code, Stn, Stn Code, Station Name, Stn Name, स्टेशन, स्टेशन कोड, स्टेशन का नाम"),
    ),
    _DATE,
    _STARTS,
    _ENDS,
    Column(
        "shift",
        gettext_lazy("Shift"),
        aliases("Shift, Shift Code, Duty, Duty Code, Duty Hours, Timing, Timings, पाली, शिफ्ट, शिफ़्ट, ड्यूटी"),
    ),
    Column(
        "post",
        gettext_lazy("Post"),
        aliases("Post, Duty Post, Working As, Designation, Desig, Desg, Design, Desgn, पद, पदनाम"),
    ),
)
_MONTH = re.compile(r"(?:roster )?month(?: ?(?:&|and|/) ?year)?|माह|महीना|मास", re.I)
COLUMNS_TO_LOAD = tuple(replace(each, required=True) if each.key == "station" else each for each in COLUMNS)


@dataclass(frozen=True)
class DayColumn:
    day: date
    position: int
    heading: str


@dataclass
class RosterTable(Table):
    # By the number of each row of a grid, its columns in order of date. The long form has None.
    days: dict[int, list[DayColumn]] | None = None


def read_to_check(source: Source) -> RosterTable:
    return _read(source, COLUMNS)


def read_to_load(source: Source) -> RosterTable:
    return _read(source, COLUMNS_TO_LOAD)


def _read(source: Source, columns: Sequence[Column]) -> RosterTable:
    matcher = Matcher(columns, source.matching)
    grids = read_grids(source.data, source.name, is_heading=matcher.is_heading, max_bytes=source.max_bytes)
    header, other_sheets = best_sheet(grids, matcher, source.name)
    knowing = matcher.remembering(header)
    is_long_form = _is_long_form(knowing.match(header.cells))
    first, *later = [header.grid] if is_long_form else blocks_of(header, knowing)
    table = RosterTable(**vars(table_under(replace(header, grid=first), matcher, claim=is_day_heading)))
    report_sheets(table, other_sheets, header)
    if _is_long_form(table.headings):
        _refuse_mixed_forms(table)
    elif any(is_day_heading(cell) for _position, cell in table.others):
        table.days = _find_days(table, table.titles)
    else:
        raise _neither_form(table)
    titles = table.titles
    for grid in later:
        block = table_under(knowing.find(grid), knowing, claim=is_day_heading)
        titles = block.titles if any(map(names_month, block.titles)) else titles
        _add_block(table, block, titles)
    return table


def _is_long_form(columns: Mapping[str, object]) -> bool:
    return columns.keys() >= {"starts", "ends"} or columns.keys() >= {"date", "shift"}


def _add_block(table: RosterTable, block: Table, titles: list[str]) -> None:
    """One with no month of its own carries on the last, as a second page does, unless it repeats a day."""
    days = _find_days(block, titles)
    known = table.days = table.days or {}
    if titles is not block.titles and _days_filled(table, known) & _days_filled(block, days):
        message = _("These rows repeat the days above them. Put their month in a title, as “April 2027”.")
        block.errors += [Problem(row.number, None, message) for row in block.rows]
        block.unread += [(row.number, row.cells) for row in block.rows]
        block.rows = []
    known |= days
    table.alike &= list(block.header_cells) == list(table.header_cells)
    for name in ("rows", "notices", "errors", "unread"):
        getattr(table, name).extend(getattr(block, name))


def _days_filled(table: Table, days: Mapping[int, list[DayColumn]]) -> set[tuple[str, date]]:
    """Each person with each day for which they have a cell."""
    return {
        (written(row.cells[row.layout.positions["employee_id"]]), column.day)
        for row in table.rows
        for column in days.get(row.number, ())
    }


def _refuse_mixed_forms(table: Table) -> None:
    message = _("The file has a row for each duty, and also this column for one day. Keep to one form.")
    for _position, cell in table.others:
        if is_day_heading(cell):
            table.errors.append(Problem(table.header_row, written(cell), message))


def _find_days(table: Table, titles: Sequence[str]) -> dict[int, list[DayColumn]]:
    """The month is in the titles, unless each row has its own."""
    position = next((position for position, cell in table.others if _MONTH.fullmatch(written(cell))), None)
    if position is None:
        days = _columns(table, table.rows, titles)
        # The sheet of refused rows has no title, so its headings must be whole dates.
        dated = {column.position: column.day for column in days}
        table.header_cells = [dated.get(position, cell) for position, cell in enumerate(table.header_cells)]
        return {row.number: days for row in table.rows}
    heading = quoted(table.header_cells[position])
    table.notices = [each for each in table.notices if each.column != heading]
    table.passed_over.remove(heading)
    by_month = defaultdict(list)
    for row in table.rows:
        cell = row.cells[position]
        by_month[f"{cell:%m.%Y}" if isinstance(cell, date) else written(cell)].append(row)
    found = {month: _columns(table, rows, [month]) for month, rows in by_month.items()}
    return {row.number: found[month] for month, rows in by_month.items() for row in rows}


def _columns(table: Table, rows: Sequence[Row], titles: Sequence[str]) -> list[DayColumn]:
    claimed = [(position, cell) for position, cell in table.others if is_day_heading(cell)]
    calendar = Calendar([cell for _position, cell in claimed], titles)
    days: dict[date, DayColumn] = {}
    causes: dict[str, str] = {}
    for position, cell in claimed:
        try:
            day = calendar.next_day(cell)
            if day in days:
                raise CellError(_("Two columns have this date. Correct one of them."))
            days[day] = DayColumn(day, position, written(cell))
        except CellError as error:
            # A printed form has 31 columns in every month.
            if any(as_text(row.cells[position]) for row in rows):
                causes.setdefault(str(error), written(cell))
    table.errors += [Problem(table.header_row, heading, cause) for cause, heading in causes.items()]
    if calendar.first_month:
        message = _("By the title, the days begin in the month %(month)s.")
        table.notices.append(
            Problem(table.header_row, None, message % {"month": f"{calendar.first_month:%m.%Y}"})
        )
    return [days[day] for day in sorted(days)]


def _neither_form(table: Table) -> UnmatchedColumns:
    missing = [column for column in (_DATE, _STARTS, _ENDS) if column.key not in table.headings]
    message = _(
        "No heading was found for: %(columns)s. A roster needs a date with a shift or with both times, "
        "or else a column for each day."
    ) % {"columns": ", ".join(str(column.heading) for column in missing)}
    headings = [text for text in map(written, table.header_cells) if text]
    return UnmatchedColumns(message, headings=headings, row=table.header_row, missing=missing)
