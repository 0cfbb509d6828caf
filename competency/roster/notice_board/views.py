from django.http import HttpResponse
from django.shortcuts import get_object_or_404, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from competency.roster.notice_board.queries import boards_of, crews_at
from competency.roster.rules import WEEK
from competency.roster.stations.forms import InView
from core.dates import DAY, today
from core.staff.access import SignedInRequest, allow_signed_in


@allow_signed_in
@require_safe
def board(request: SignedInRequest, pk: int) -> HttpResponse:
    station = get_object_or_404(boards_of(request.user), pk=pk)
    first = InView(request.GET).chosen().get("day", today())
    days = [first + offset * DAY for offset in range(WEEK.days)]
    context = {
        "title": _("Station roster"),
        "caption": station,
        "days": days,
        "crews": crews_at(station, days).items(),
        "previous": first - WEEK,
        "following": first + WEEK,
    }
    return render(request, "roster/board.html", context)
