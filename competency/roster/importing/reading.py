"""From the rows of a roster file to the duties that they ask for."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from datetime import date, datetime, time
from functools import cache

from django.utils import translation
from django.utils.translation import gettext as _

from competency.roster.duties.wanted import Wanted, in_order
from competency.roster.importing.codes import check_24_hours, office_code
from competency.roster.importing.layout import DayColumn, RosterTable
from competency.roster.rules import DEFAULT_SHIFTS, Kind, Shift, period
from competency.roster.stations.queries import DEFAULTS, shifts_at
from core.dates import EARLIEST_DAY
from core.errors import Refusal
from core.imports.asking import Asker, key_of
from core.imports.importer import Report
from core.imports.lookups import People, Stations, employee_id_in
from core.sheets import CellError, Row, RowError, as_time
from core.sheets.cells import quoted, written
from core.sheets.rows import Layout
from core.staff.models import Person, Place
from core.staff.models.reach import Reach
from core.text import match_key

_HOURS = re.compile(
    r"(?:(\D+) )?(\d[\d:. apm]*?)(?: ?hrs\.?)? ?(?:[-–—]|to|से) ?(\d[\d:. apm]*)(?:hrs\.?|तक)?", re.I
)
_AND = re.compile(r" ?[+,;&] ?")
MOST_PARTS = 12
LONGEST_CELL = 400
_COLUMN_OF = {"person": "employee_id", "code": "shift"}


@dataclass(slots=True)
class FileDuty:
    """A duty and where the file has it. An unknown person, or a station left empty, is an unsaved one."""

    row: Row
    wanted: Wanted
    grid_column: str | None = None

    def error(self, refusal: Refusal) -> RowError:
        if self.grid_column and refusal.field not in ("post", "station"):
            return RowError(self.grid_column, refusal.message)
        return self.row.error(_COLUMN_OF.get(refusal.field or "", refusal.field), refusal.message)


@dataclass(frozen=True, eq=False)
class Shifts:
    """One for all the stations that work the same shifts, where a cell's text has one meaning."""

    by_code: Mapping[str, Shift]
    # What each text in a grid was found to ask for. Its person, place and day do not count.
    asked_by: dict[str, list[Wanted]] = field(default_factory=dict)


class Reader:
    def __init__(self, table: RosterTable, report: Report, among: Reach) -> None:
        self.table, self.report = table, report
        self.asker = Asker(table.matching, report.asks)
        self.people, self.stations = People(report, Person.objects.within(among)), Stations()
        self.names_seen: set[tuple[str, str]] = set()
        self._shifts, self._usual_shifts = _shifts_by_station(), Shifts(DEFAULTS)
        self._nowhere = Place()

    def shifts_for(self, person: Person, station: Place) -> Shifts:
        """Where the file names no station, a shift's code has the hours of the person's own."""
        return self._shifts.get(station.pk or person.place_id or 0, self._usual_shifts)

    def duties(self) -> Iterator[FileDuty]:
        """In the file's order; a grid by person, then date. The report is whole only after the last."""
        for row in self.table.rows:
            found: list[FileDuty] = []
            with self.report.reading(row):
                person, station = self._person(row), self.stations.find(row) or self._nowhere
                if self.table.days is None:
                    found = [FileDuty(row, wanted) for wanted in self._long_form(row, person, station)]
                else:
                    found = list(self._grid(row, self.table.days[row.number], person, station))
            yield from found

    def _person(self, row: Row) -> Person:
        person = self.people.find(row)
        if person is None:
            return Person(employee_id=employee_id_in(row))
        # A slip in an ID would have someone else's certificate checked.
        name = row.text("name")
        if name and (person.employee_id, name) not in self.names_seen:
            self.names_seen.add((person.employee_id, name))
            if match_key(name) != match_key(person.name):
                message = _("The file says “%(name)s”, but this ID is that of %(person)s.")
                self.report.notice(row, "name", message % {"name": name, "person": person})
        return person

    def _post(self, row: Row) -> str:
        """One that is not known is left as it is, for the gate to refuse."""
        text = row.text("post")
        return text if not text or match_key(text) in _kinds_by_name() else self.asker.post(text) or text

    def _grid(self, row: Row, days: list[DayColumn], person: Person, station: Place) -> Iterator[FileDuty]:
        post, shifts = self._post(row), self.shifts_for(person, station)
        for column in days:
            cell = row.cells[column.position]
            asked = shifts.asked_by.get(cell) if isinstance(cell, str) else None
            if asked is None:
                asked = self._read_cell(row, column, Wanted(person, station, column.day), shifts)
            for each in asked:
                terms = each.code, each.starts, each.ends, post, each.kind, each.after_midnight
                wanted = Wanted(person, station, column.day, *terms)
                yield FileDuty(row, wanted, column.heading)

    def _read_cell(self, row: Row, column: DayColumn, day: Wanted, shifts: Shifts) -> list[Wanted]:
        """A cell that cannot be read is not remembered, so each like it is reported too."""
        alone = Row(row.number, row.cells, Layout({"shift": column.position}, {"shift": column.heading}))
        asked: list[Wanted] = []
        with self.report.reading(row):
            asked = _shifts_in(alone, day, shifts.by_code, self.asker)
            if isinstance(text := row.cells[column.position], str):
                shifts.asked_by[text] = asked
        return asked

    def _long_form(self, row: Row, person: Person, station: Place) -> list[Wanted]:
        day, starts, ends = _when(row)
        wanted = Wanted(person, station, day, starts=starts, ends=ends, post=self._post(row))
        if shifts := _shifts_in(row, wanted, self.shifts_for(person, station).by_code, self.asker):
            return shifts
        if kind := _kinds_by_name().get(match_key(wanted.post)):
            whole_day = replace(wanted, starts=time.min, ends=time.min)
            return [replace(whole_day if (starts, ends) == (None, None) else wanted, kind=kind, post="")]
        if self.table.headings.keys() & {"starts", "ends"}:
            return [wanted]
        self.report.notice(row, "shift", _("No shift is given, so this row holds no duty."))
        return []


def _shifts_by_station() -> dict[int, Shifts]:
    shared: dict[tuple[Shift, ...], Shifts] = {}
    found = shifts_at(Place.objects.stations().order_by().values_list("pk", flat=True))
    return {pk: shared.setdefault(tuple(shifts.values()), Shifts(shifts)) for pk, shifts in found.items()}


def _shifts_in(row: Row, wanted: Wanted, shifts: Mapping[str, Shift], asker: Asker) -> list[Wanted]:
    """A cell holds a shift's code, its name, or hours such as 08:00-16:00; or several, as M+N."""
    text = row.text("shift")
    parts = _parts_of(text[:LONGEST_CELL], shifts) if text else []
    if len(text) > LONGEST_CELL or len(parts) > MOST_PARTS:
        message = _("A cell can hold at most %(parts)s duties, in %(length)s characters.")
        raise row.error("shift", message % {"parts": MOST_PARTS, "length": LONGEST_CELL})
    found = []
    for part in parts:
        hours = _HOURS.fullmatch(part)
        kind = _kinds_by_name().get(match_key(hours[1])) if hours and hours[1] else Kind.OPERATING
        if hours and kind:
            found.append(_with_hours(row, replace(wanted, kind=kind), hours[2], hours[3]))
        else:
            found.append(replace(wanted, code=_code_named(part, shifts) or _asked_code(part, shifts, asker)))
    return in_order(found) if len(found) > 1 else found


def _parts_of(text: str, shifts: Mapping[str, Shift]) -> list[str]:
    """A stroke parts two shifts, as in M/N, but not 06/14 or W/O."""
    parts = []
    for part in filter(None, _AND.split(text)):
        halves = [half.strip() for half in part.split("/") if half.strip()]
        if all(half.upper() in shifts for half in halves):
            parts += halves
        elif len(halves) == 2 and all(re.fullmatch(r"\d[\d:.]*", half) for half in halves):
            parts.append("-".join(halves))
        elif not office_code(part) and all(
            _code_named(half, shifts) or _HOURS.fullmatch(half) for half in halves
        ):
            parts += halves
        else:
            parts.append(part)
    return parts or [text]


def _asked_code(text: str, shifts: Mapping[str, Shift], asker: Asker) -> str:
    """Until it is answered it is left as it is, to be refused as an unknown code."""
    prompt = _("What does “%(word)s” stand for?") % {"word": quoted(text)}
    choices = [(code, f"{code}: {shift.name}") for code, shift in shifts.items()]
    return (match_key(text) and asker.ask(key_of("code", text), prompt, choices)) or text


def _with_hours(row: Row, wanted: Wanted, first: str, last: str) -> Wanted:
    try:
        starts, ends = as_time(first), as_time(last)
        if starts is not None and ends is not None:
            check_24_hours(first, last, starts, ends)
    except CellError as error:
        raise row.error("shift", str(error)) from None
    if (wanted.starts, wanted.ends) not in [(None, None), (starts, ends)]:
        raise row.error("shift", _("These hours differ from the row’s own times. Make them agree."))
    return replace(wanted, starts=starts, ends=ends)


def _code_named(text: str, shifts: Mapping[str, Shift]) -> str | None:
    """A name that two shifts share names neither."""
    if text.upper() in shifts:
        return text
    key = match_key(text)
    codes = [code for code, shift in shifts.items() if key and key == match_key(str(shift.name))]
    if not codes:
        code = _codes_by_name().get(key) or office_code(text)
        # A station's own LD or PME is a working shift, and does not answer to the usual name.
        return None if code and code in shifts and shifts[code].kind != DEFAULTS[code].kind else code
    return codes[0] if len(codes) == 1 else None


def _when(row: Row) -> tuple[date, time | None, time | None]:
    (starts, starts_at), (ends, ends_at) = _clock(row, "starts"), _clock(row, "ends")
    day = row.date("date") or (starts_at.date() if starts_at else None)
    if day is None:
        raise row.error("date", _("The date is missing. Write it as 17.07.2026."))
    if starts is not None and ends is not None:
        # Text or a bare number. A cell that holds a time says which half of the day it is in.
        if all(isinstance(row.raw(key), str | int | float) for key in ("starts", "ends")):
            try:
                check_24_hours(written(row.raw("starts")), written(row.raw("ends")), starts, ends)
            except CellError as error:
                raise row.error("ends", str(error)) from None
        worked_out = period(day, starts, ends)
        for key, given, moment in zip(("starts", "ends"), (starts_at, ends_at), worked_out, strict=True):
            if given not in (None, moment):
                message = _(
                    "This is not within the day’s duty, which lasts 24 hours at most. Check the dates."
                )
                raise row.error(key, message)
    return day, starts, ends


def _clock(row: Row, key: str) -> tuple[time | None, datetime | None]:
    """The time of day, and the whole moment where the cell also has a date."""
    cell = row.raw(key)
    dated_cell = isinstance(cell, date) and cell.year >= EARLIEST_DAY.year
    dated_text = isinstance(cell, str) and re.search(r"\d[-./]\w+[-./]\d+[T ]+\d", cell)
    moment = row.moment(key) if dated_cell or dated_text else None
    return (moment.time(), moment) if moment else (row.time(key), None)


def _in_both_languages(text: object) -> Iterator[str]:
    for language in ("en", "hi"):
        with translation.override(language):
            key = match_key(str(text))
        yield key


@cache
def _codes_by_name() -> dict[str, str]:
    return {name: shift.code for shift in DEFAULT_SHIFTS for name in _in_both_languages(shift.name)}


@cache
def _kinds_by_name() -> dict[str, Kind]:
    kinds = [kind for kind in Kind if kind != Kind.OPERATING]
    return {name: kind for kind in kinds for name in (kind.value, *_in_both_languages(kind.label))}
