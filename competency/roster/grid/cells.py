"""The grid's cells as HTML. A month has hundreds, and a template takes many times longer over them."""

from collections.abc import Callable
from datetime import date
from functools import cache
from html import escape

from django.urls import reverse
from django.utils.safestring import SafeString, mark_safe
from django.utils.translation import gettext as _

from competency.roster.eligibility.duty_rows import GridDuty
from competency.roster.grid.queries import Cell, EmptyRow, Grid, Row
from competency.roster.posts.queries import EmptyPost
from competency.roster.rules import Kind, State, hours_of, tint_of
from core.dates import INDIA, day_of, show_day
from core.staff.models import Place


class Cells:
    """Draws the cells of one page, in its language. All text that anyone typed goes through `escape`."""

    def __init__(self, grid: Grid, *, month: bool, may_write: bool) -> None:
        self._grid, self._month, self._may_write = grid, month, may_write
        self._today = day_of(grid.now)
        self._duty_url = _numbered(reverse("roster:duty", args=[0]) + ("?month=1" if month else ""))
        self._cell_url = _numbered(reverse("roster:cell", args=[grid.station.pk, 0]))
        self._queries = {day: f"?day={day}{'&amp;month=1' if month else ''}" for day in grid.days}
        self._days: dict[date, str] = {day: show_day(day) for day in grid.days}
        self._add, self._no_cover = escape(_("Add a duty")), escape(_("Not cleared"))
        self._label = cache(lambda choice: escape(str(choice.label)))
        self._escaped = cache(escape)
        self._tint = cache(lambda moment: tint_of(moment.astimezone(INDIA)))

    def of(self, row: Row) -> SafeString:
        url, name = self._cell_url(row.person.pk), escape(row.person.name)
        ends = row.cover.last_day
        return mark_safe(
            "".join(self._cell(cell, url + self._queries[cell.day], name, ends) for cell in row.cells)
        )

    def of_empty(self, row: EmptyRow) -> SafeString:
        words = escape(_("Unmanned shift")) + f": {self._label(row.cadre)}"
        cells = ("".join(self._vacancy(post, words) for post in posts) for posts in row.cells)
        opened = ('<td class="today">' if day == self._today else "<td>" for day in self._grid.days)
        return mark_safe("".join(f"{td}{inside}</td>" for td, inside in zip(opened, cells, strict=True)))

    def _vacancy(self, post: EmptyPost, words: str) -> str:
        code = escape(post.code)
        link = f' href="{escape(relief_url(post, self._grid.station))}"' if self._may_write else ""
        unseen = f'<span class="unseen">{words}, {self._days[post.day]}, </span>'
        times = f"×{post.short}" if post.short > 1 else ""
        return f'<a class="vacant"{link}>{unseen}<b>{code}{times}</b></a>'

    def _cell(self, cell: Cell, url: str, name: str, ends: date | None) -> str:
        inside = "".join([self._duty(duty, url) for duty in cell.duties]) or self._free(cell, url, name)
        kinds = (
            " today" * (cell.day == self._today)
            + " ends" * (cell.day == ends)
            + " uncovered" * cell.uncovered
        )
        marks = f' class="{kinds[1:]}"' if kinds else ""
        if cell.warnings:
            warnings = self._escaped(" ".join(cell.warnings))
            marks += f' title="{warnings}"'
            inside += f'<span class="warned" role="img" aria-label="{warnings}"></span>'
        return f"<td{marks}>{inside}</td>"

    def _free(self, cell: Cell, url: str, name: str) -> str:
        if not self._may_write:
            return ""
        label = f"{self._add}: {name}, {self._days[cell.day]}"
        if cell.uncovered:
            label += f". {self._no_cover}"
        return f'<a class="free" data-cell href="{url}" aria-label="{label}">+</a>'

    def _duty(self, duty: GridDuty, cell_url: str) -> str:
        active, here = duty.status == State.ACTIVE, duty.station_id == self._grid.station.pk
        changeable = self._may_write and active and here and duty.ends_at > self._grid.now
        link = f'data-cell href="{cell_url}"' if changeable else f'href="{self._duty_url(duty.pk)}"'
        inside = self._name(duty) if duty.code else self._hours(duty)
        if not here:
            inside += f"<small>{escape(self._grid.elsewhere[duty.pk])}</small>"
        if not active:
            inside += f'<small class="status">{self._label(duty.status)}</small>'
        tint = f" {self._tint(duty.starts_at)}" if duty.cadre else ""
        return f'<a class="duty {self._escaped(duty.kind)} {duty.status}{tint}" {link}>{inside}</a>'

    def _name(self, duty: GridDuty) -> str:
        """A week has room to spell out a day off, if its name is one word."""
        if duty.cadre or self._month or duty.kind in (Kind.LEARNING, Kind.MEDICAL):
            return f"<b>{self._escaped(duty.code)}</b>"
        return self._label(Kind(duty.kind))

    def _hours(self, duty: GridDuty) -> str:
        kind = "" if duty.cadre else f"<small>{self._label(Kind(duty.kind))}</small>"
        return f"<small>{hours_of(duty)}</small>{kind}"


def relief_url(post: EmptyPost, station: Place) -> str:
    which = {"station": station.pk, "day": post.day.isoformat(), "code": post.code, "cadre": post.cadre.value}
    return reverse("roster:relief", query=which)


def _numbered(url: str) -> Callable[[int], str]:
    """Puts a number in place of the address's last 0, since `reverse` is too slow to call for each cell."""
    before, _zero, after = url.rpartition("0")
    return lambda number: f"{before}{number}{after}"
