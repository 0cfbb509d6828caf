"""The grid's cells as HTML. A month has hundreds, and a template takes many times longer over them."""

from collections.abc import Callable, Sequence
from datetime import date
from functools import cache
from html import escape
from itertools import compress
from urllib.parse import urlencode

from django.urls import reverse
from django.utils.safestring import SafeString, mark_safe
from django.utils.translation import gettext as _

from competency.roster.eligibility.duty_rows import GridDuty
from competency.roster.grid.layout import Cell, EmptyRow, Grid, Row
from competency.roster.grid.names import head_of
from competency.roster.posts.queries import EmptyPost
from competency.roster.rules import Kind, State, hours_of, tint_of
from core.dates import INDIA, day_of, show_day
from core.staff.models import Person, Place

_ACTIVE = State.ACTIVE


class Cells:
    """Draws one station's cells, in the page's language. All that anyone typed goes through `escape`.

    `view` is the rest of the page's query, which a cell's link carries to come back to.
    """

    def __init__(self, grid: Grid, *, month: bool, may_write: bool, view: str = "") -> None:
        self._grid, self._month, self._may_write = grid, month, may_write
        self._station_id, self._today = grid.station.pk, day_of(grid.now)
        self._duty_url = _numbered(reverse("roster:duty", args=[0]) + ("?month=1" if month else ""))
        self._cell_url = _numbered(reverse("roster:cell", args=[grid.station.pk, 0]))
        self._person_url = _numbered(Person(pk=0).get_absolute_url())
        self._relief_url = reverse("roster:relief")
        rest = escape("&month=1" * month + view)
        self._queries = {day: f"?day={day}{rest}" for day in grid.days}
        self._days: dict[date, str] = {day: show_day(day) for day in grid.days}
        self._add, self._no_cover = escape(_("Add a duty")), escape(_("Not cleared"))
        self._not_here, self._away = escape(_("Not posted here")), escape(_("Away at"))
        self._unconfirmed = (
            f'<span class="unconfirmed" role="img" aria-label="{escape(_("Not confirmed"))}"></span>'
        )
        self._label = cache(lambda choice: escape(str(choice.label)))
        self._escaped = cache(escape)
        self._looks: dict[tuple[object, ...], tuple[str, str]] = {}

    def of(self, row: Row) -> SafeString:
        url, name, drawn = self._cell_url(row.person.pk), escape(row.person.name), []
        ends, joins, leaves = row.cover.last_day, row.joins_on or date.min, row.leaves_after or date.max
        for cell in row.cells:
            day, duties, uncovered, warnings = cell
            gone = not joins <= day <= leaves
            if duties:
                inside = self._duties(duties, url + self._queries[day])
            else:
                inside = self._free(cell, url + self._queries[day], name, gone=gone)
            marks = _classes(day == self._today, day == ends, uncovered and not gone, gone)
            if warnings:
                said = self._escaped(" ".join(warnings))
                marks += f' title="{said}"'
                inside += f'<span class="warned" role="img" aria-label="{said}"></span>'
            drawn.append(f"<td{marks}>{inside}</td>")
        return mark_safe("".join(drawn))

    def line(self, row: Row, due_by: date) -> SafeString:
        """The whole row. `data-row` names it for the script, from one drawing of the grid to the next."""
        person = row.person
        head = head_of(
            row, self._person_url(person.pk) if person.place_id == self._station_id else "", due_by
        )
        return mark_safe(f'<tr data-row="{self._station_id}-{person.pk}">{head}{self.of(row)}</tr>')

    def of_empty(self, row: EmptyRow) -> SafeString:
        words = escape(_("Unmanned shift")) + f": {self._label(row.cadre)}"
        cells = ("".join(self._vacancy(post, words) for post in posts) for posts in row.cells)
        opened = ('<td class="today">' if day == self._today else "<td>" for day in self._grid.days)
        return mark_safe("".join(f"{td}{inside}</td>" for td, inside in zip(opened, cells, strict=True)))

    def _vacancy(self, post: EmptyPost, words: str) -> str:
        code = escape(post.code)
        link = (
            f' href="{self._relief_url}?{escape(urlencode(_which(post, self._grid.station)))}"'
            if self._may_write
            else ""
        )
        unseen = f'<span class="unseen">{words}, {self._days[post.day]}, </span>'
        times = f"×{post.short}" if post.short > 1 else ""
        return f'<a class="vacant"{link}>{unseen}<b>{code}{times}</b></a>'

    def _free(self, cell: Cell, url: str, name: str, *, gone: bool) -> str:
        """Someone who is posted elsewhere by then can still be given a duty here, as a reliever can."""
        if not self._may_write:
            return ""
        label = f"{self._add}: {name}, {self._days[cell.day]}"
        if gone or cell.uncovered:
            label += f". {self._not_here if gone else self._no_cover}"
        return f'<a class="free" data-cell href="{url}" aria-label="{label}">+</a>'

    def _duties(self, duties: Sequence[GridDuty], url: str) -> str:
        """`data-cell` holds the ids that the cell's editor would send as `shown`."""
        drawn, shown, grid = "", "", self._grid
        for duty in duties:
            if duty.station_id == self._station_id and duty.state == _ACTIVE:
                shown += f" {duty.pk}"
        for duty in duties:
            here = duty.station_id == self._station_id
            alike = (
                duty.starts_at,
                duty.ends_at,
                duty.code,
                duty.kind,
                duty.status,
                here or grid.elsewhere[duty.pk],
            )
            if not (look := self._looks.get(alike)):
                look = self._looks[alike] = self._look(duty)
            if self._may_write and here and duty.status == _ACTIVE and duty.ends_at > grid.now:
                link = f'data-cell="{shown[1:]}" href="{url}"'
            else:
                link = f'href="{self._duty_url(duty.pk)}"'
            mark = self._unconfirmed if duty.pk in grid.unconfirmed else ""
            drawn += f'<a class="{look[0]}" {link}>{look[1]}{mark}</a>'
        return drawn

    def _look(self, duty: GridDuty) -> tuple[str, str]:
        """Its classes and its words, which all who work the same shift share."""
        classes = f"duty {escape(duty.kind)} {duty.status}"
        inside = self._name(duty) if duty.code else self._hours(duty)
        if duty.cadre:
            classes += f" {tint_of(duty.starts_at.astimezone(INDIA))}"
        if duty.station_id != self._station_id:
            classes += " elsewhere"
            code = escape(self._grid.elsewhere[duty.pk])
            inside += f'<span class="unseen">{self._away}</span><small>{code}</small>'
        if duty.status != _ACTIVE:
            inside += f'<small class="status">{self._label(duty.status)}</small>'
        return classes, inside

    def _name(self, duty: GridDuty) -> str:
        """A week has room to spell out a day off, if its name is one word."""
        if duty.cadre or self._month or duty.kind in (Kind.LEARNING, Kind.MEDICAL):
            return f"<b>{self._escaped(duty.code)}</b>"
        return self._label(Kind(duty.kind))

    def _hours(self, duty: GridDuty) -> str:
        kind = "" if duty.cadre else f"<small>{self._label(Kind(duty.kind))}</small>"
        return f"<small>{hours_of(duty)}</small>{kind}"


@cache
def _classes(*has: bool) -> str:
    names = " ".join(compress(("today", "ends", "uncovered", "gone"), has))
    return f' class="{names}"' if names else ""


def relief_url(post: EmptyPost, station: Place) -> str:
    return reverse("roster:relief", query=_which(post, station))


def _which(post: EmptyPost, station: Place) -> dict[str, str]:
    return {
        "station": str(station.pk),
        "day": post.day.isoformat(),
        "code": post.code,
        "cadre": post.cadre.value,
    }


def _numbered(url: str) -> Callable[[int], str]:
    """Puts a number in place of the address's last 0, since `reverse` is too slow to call for each cell."""
    before, _zero, after = url.rpartition("0")
    return lambda number: f"{before}{number}{after}"
