"""The columns of a roster file, and which of the two forms it has."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import date

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from competency.roster.importing.days import Calendar, is_day_heading
from core.imports.importer import Source
from core.imports.lookups import EMPLOYEE_ID, aliases
from core.sheets import CellError, Column, Problem, Table, UnmatchedColumns, as_text, read_table
from core.sheets.cells import written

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
COLUMNS_TO_LOAD = tuple(replace(each, required=True) if each.key == "station" else each for each in COLUMNS)


@dataclass(frozen=True)
class DayColumn:
    day: date
    position: int
    heading: str


@dataclass
class RosterTable(Table):
    # A grid's columns in order of date. The long form has None.
    days: list[DayColumn] | None = None


def read_to_check(source: Source) -> RosterTable:
    return _read(source, COLUMNS)


def read_to_load(source: Source) -> RosterTable:
    return _read(source, COLUMNS_TO_LOAD)


def _read(source: Source, columns: Sequence[Column]) -> RosterTable:
    found = read_table(
        source.data,
        source.name,
        columns,
        matching=source.matching,
        claim=is_day_heading,
        max_bytes=source.max_bytes,
    )
    table = RosterTable(**vars(found))
    has_times = table.headings.keys() >= {"starts", "ends"}
    if has_times or table.headings.keys() >= {"date", "shift"}:
        _refuse_mixed_forms(table)
    elif any(is_day_heading(cell) for _position, cell in table.others):
        _find_days(table)
    else:
        raise _neither_form(table)
    return table


def _refuse_mixed_forms(table: Table) -> None:
    message = _("The file has a row for each duty, and also this column for one day. Keep to one form.")
    for _position, cell in table.others:
        if is_day_heading(cell):
            table.errors.append(Problem(table.header_row, written(cell), message))


def _find_days(table: RosterTable) -> None:
    claimed = [(position, cell) for position, cell in table.others if is_day_heading(cell)]
    calendar = Calendar([cell for _position, cell in claimed], table.titles)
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
            if any(as_text(row.cells[position]) for row in table.rows):
                causes.setdefault(str(error), written(cell))
    table.errors += [Problem(table.header_row, heading, cause) for cause, heading in causes.items()]
    table.days = [days[day] for day in sorted(days)]
    # The sheet of refused rows has no title, so its headings must be whole dates.
    dated = {column.position: column.day for column in table.days}
    table.header_cells = [dated.get(position, cell) for position, cell in enumerate(table.header_cells)]
    if calendar.first_month:
        message = _("By the title, the days begin in the month %(month)s.")
        table.notices.append(
            Problem(table.header_row, None, message % {"month": f"{calendar.first_month:%m.%Y}"})
        )


def _neither_form(table: Table) -> UnmatchedColumns:
    missing = [column for column in (_DATE, _STARTS, _ENDS) if column.key not in table.headings]
    message = _(
        "No heading was found for: %(columns)s. A roster needs a date with a shift or with both times, "
        "or else a column for each day."
    ) % {"columns": ", ".join(str(column.heading) for column in missing)}
    headings = [text for text in map(written, table.header_cells) if text]
    return UnmatchedColumns(message, headings=headings, row=table.header_row, missing=missing)
