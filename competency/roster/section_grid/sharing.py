"""A roster as plain text. Like the board, it names only those who work, so no leave or sickness shows."""

from collections.abc import Iterator
from datetime import date

from django.http import HttpResponse
from django.shortcuts import get_object_or_404
from django.utils.formats import date_format
from django.utils.translation import gettext as _

from competency.roster.grid.period import period_of
from competency.roster.models import ROSTER_READERS
from competency.roster.notice_board.queries import crews_at
from competency.roster.section_grid.queries import sections_of, stations_in
from competency.roster.stations.queries import stations_of
from core.dates import show_day
from core.pages.sharing import text_response
from core.staff.access import SignedInRequest, allow
from core.staff.models import Place


@allow(*ROSTER_READERS)
def station(request: SignedInRequest, pk: int) -> HttpResponse:
    place = get_object_or_404(stations_of(request.user), pk=pk)
    return _roster(place, [place], period_of(request).days)


@allow(*ROSTER_READERS)
def section(request: SignedInRequest, pk: int) -> HttpResponse:
    place = get_object_or_404(sections_of(request.user), pk=pk)
    return _roster(place, stations_in(place), period_of(request).days)


def _roster(place: Place, stations: list[Place], days: list[date]) -> HttpResponse:
    name = _("%(name)s roster") % {"name": place}
    lines = (line for each in stations for line in _lines(each, days))
    return text_response(f"roster-{days[0]}", f"{name}, {show_day(days[0])} – {show_day(days[-1])}", lines)


def _lines(station: Place, days: list[date]) -> Iterator[str]:
    for day, crews in crews_at(station, days).items():
        yield ""
        yield f"{station.code} · {date_format(day, 'D')} {show_day(day)}"
        yield from (f"{crew.hours} {', '.join(crew.names)}" for crew in crews)
        if not crews:
            yield _("Nobody is rostered.")
