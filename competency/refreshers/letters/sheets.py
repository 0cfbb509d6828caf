"""The nominal roll, the attendance sheet and the result sheet. Each lists the whole course."""

from collections.abc import Callable, Sequence
from datetime import datetime
from itertools import chain, repeat
from math import ceil
from typing import Any

from django.utils.formats import date_format
from django.utils.translation import gettext as _

from competency.refreshers.arrivals.queries import Line, roll_of
from competency.refreshers.letters.printing import Printout, printed
from competency.refreshers.marks.sheet import Row, attendance_on, rows_of
from competency.refreshers.marks.sources import papers_of
from competency.refreshers.models import Booking, Correction, Course, Way
from core.dates import show_moment

# As many as leave room to initial each, across a sheet.
_DAYS_ACROSS = 14
# A column's heading, and its share of the width.
Column = tuple[str, float]


def nominal_roll(course: Course) -> Printout:
    roll = roll_of(course.bookings.all())

    def contents() -> dict[str, Any]:
        columns = [(_("Operating post"), 3), (_("Posted at"), 3.5), (_("Remarks"), 3.5)]
        parts = [
            (_("Trainees"), roll.seated),
            (_("Waiting list"), roll.waiting),
            (_("Did not come"), roll.no_shows),
        ]
        tables = [
            _table(title, columns, [(line.booking, _roll_cells(line)) for line in lines])
            for title, lines in parts
            if lines or lines is roll.seated
        ]
        return {"title": _("Nominal roll"), "tables": tables}

    return _sheet(course, "nominal-roll", contents, wide=False)


def _roll_cells(line: Line) -> list[str]:
    person, arrival = line.booking.person, line.arrival
    remark = arrival.get_way_display() if arrival and arrival.way != Way.NO_SHOW else ""
    if arrival and arrival.in_place_of:
        remark = _("In place of %(person)s") % {"person": arrival.in_place_of.person.name}
    return [person.get_post_display(), str(person.place or ""), remark]


def attendance_sheet(course: Course) -> Printout:
    """What is entered is filled in. The rest is left blank, to be initialled."""
    bookings, days = [line.booking for line in roll_of(course.bookings.all()).seated], course.days
    entered = {(each.booking_id, each.day): each.value for each in attendance_on(course)}
    across = ceil(len(days) / ceil(len(days) / _DAYS_ACROSS))
    runs = [days[at : at + across] for at in range(0, len(days), across)]

    def contents() -> dict[str, Any]:
        tables = [
            _table(
                "",
                [(date_format(day, "D"), 1) for day in run],
                [(each, [entered.get((each.pk, day), "") for day in run]) for each in bookings],
                notes=[f"{day:%d.%m}" for day in run],
                centred=len(run),
            )
            for run in runs
        ]
        return {"title": _("Attendance sheet"), "tables": tables, "key": _("P: present. A: absent.")}

    return _sheet(course, "attendance-sheet", contents)


def result_sheet(course: Course) -> Printout:
    rows, papers = rows_of(course), papers_of(course)

    def contents() -> dict[str, Any]:
        figures = [(str(each), 2.0) for each in papers]
        notes = [f"{each.pass_mark} / {each.maximum}" for each in papers]
        if kind := course.kind:
            figures, notes = [(_("Days attended"), 2), *figures], [f"{kind.attendance_needed}%", *notes]
        figures.append((_("Marks (per cent)"), 2))
        columns = [*figures, (_("Result"), 2), (_("Remarks"), 6)]
        lines = [(row.booking, _result_cells(course, row)) for row in rows]
        sheet = {
            "title": _("Result sheet"),
            "tables": [_table("", columns, lines, notes=notes, centred=len(figures))],
            "key": _("Under each paper: its pass mark / its maximum. AB: absent.") if papers else "",
        }
        if not (signature := course.signature):
            return sheet | {
                "warning": _("Draft: the principal has not signed these results."),
                "signature": "",
            }
        return sheet | {"signature": _signed_by(signature.name, signature.signed_at)}

    return _sheet(course, "result-sheet", contents)


def _signed_by(name: str, at: datetime) -> str:
    return _("Signed by %(name)s on %(moment)s") % {"name": name, "moment": show_moment(at)}


def _result_cells(course: Course, row: Row) -> list[str]:
    presence, remarks = row.presence, [row.remark]
    days = [f"{presence.present} / {presence.held}" if presence.held else ""] if course.kind_id else []
    if isinstance(later := row.signed, Correction):
        changed = "" if later.resit_id else _("Corrected: %(reason)s") % {"reason": later.reason}
        remarks += [changed, _signed_by(later.signature.name, later.signature.signed_at)]
    return [
        *days,
        *(score.marks for score in row.scores),
        "" if row.percent is None else str(row.percent),
        str(row.outcome.label) if row.outcome else "",
        "; ".join(filter(None, remarks)),
    ]


def _table(
    title: str,
    columns: Sequence[Column],
    lines: Sequence[tuple[Booking, list[str]]],
    *,
    notes: Sequence[str] = (),
    centred: int = 0,
) -> dict[str, Any]:
    """Each line begins with its trainee. `notes` and `centred` are of the first few columns after that."""
    heads = [
        (_("Name"), 5, ""),
        *((*each, note) for each, note in zip(columns, chain(notes, repeat("")), strict=False)),
    ]
    return {
        "title": title,
        "columns": [{"head": head, "share": share, "note": note} for head, share, note in heads],
        "centred": centred,
        "rows": [
            {"name": each.person.name, "id": each.person.employee_id, "cells": cells} for each, cells in lines
        ],
    }


def _sheet(
    course: Course, name: str, contents: Callable[[], dict[str, Any]], *, wide: bool = True
) -> Printout:
    def whole() -> dict[str, Any]:
        usual = {"warning": "", "key": "", "signature": _("Signature of the instructor or principal")}
        return {"course": course.name, "dates": course.dates, "wide": wide, **usual, **contents()}

    return printed("sheet", course, f"{name}-{course.first_day}", whole)
