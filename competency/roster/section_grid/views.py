from django.http import HttpResponse
from django.shortcuts import get_object_or_404, render
from django.utils.translation import gettext as _

from competency.roster.grid.alert import alert_over
from competency.roster.grid.period import period_of
from competency.roster.grid.table import table_of
from competency.roster.importing.exporting import office_grid
from competency.roster.models import ROSTER_READERS, SweepRun
from competency.roster.section_grid.queries import grids_in, sections_of, stations_in
from competency.roster.section_grid.table import SectionTable
from competency.roster.stations.permissions import keeps
from core.sheets import sheet_response
from core.staff.access import SignedInRequest, allow


@allow(*ROSTER_READERS)
def grid(request: SignedInRequest, pk: int) -> HttpResponse:
    user, period = request.user, period_of(request)
    section = get_object_or_404(sections_of(user), pk=pk)
    found, view = grids_in(section, period.days, user), f"{period.view}&section=1"
    tables = [
        table_of(each, needs, may_write=keeps(user, each.station), month=period.month, view=view)
        for each, needs in found
    ]
    context = {
        "title": _("Roster"),
        "caption": section,
        "section": section,
        "has_others": set(user.place_ids(*ROSTER_READERS)) - {each.station.pk for each, _needs in found}
        != {pk},
        "period": period,
        "table": SectionTable.of(tables) if tables else None,
        "alert": alert_over([each for each, _needs in found]),
        "without_posts": [each.station for each, needs in found if not needs.posts],
        "may_write": any(table.codes for table in tables),
        "swept_at": SweepRun.last_finished_at(),
    }
    return render(request, "roster/section.html", context)


@allow(*ROSTER_READERS)
def export(request: SignedInRequest, pk: int) -> HttpResponse:
    """Each row names its station, so the one sheet loads again."""
    section, days = get_object_or_404(sections_of(request.user), pk=pk), period_of(request).days
    sheets = [office_grid(station, days) for station in stations_in(section)]
    rows = [row for _headings, theirs in sheets for row in theirs]
    return sheet_response(f"roster-section-{days[0]}.xlsx", sheets[0][0] if sheets else [], rows)
