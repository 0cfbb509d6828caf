from django.db.models import Q
from django.http import HttpResponse
from django.shortcuts import render
from django.utils.translation import gettext as _

from competency.refreshers.courses.forms import CourseFilters
from competency.refreshers.courses.permissions import ORGANISERS
from competency.refreshers.models import Course
from competency.refreshers.planning import scope
from core.dates import today
from core.pages.lists import page_of
from core.staff.access import SignedInRequest, allow_signed_in


@allow_signed_in
def index(request: SignedInRequest, past: bool = False) -> HttpResponse:
    user, filters = request.user, CourseFilters(request.GET)
    rows = filters.narrow(Course.objects.visible_to(user), user).with_counts().select_related("institute")
    ahead = Q(cancelled=False, results_at=None, last_day__gte=today())
    current = ahead | Q(pk__in=Course.objects.awaiting_results().values("pk"))
    context = {
        "title": _("Refresher courses"),
        "past": past,
        "filters": filters,
        "page": page_of(request, rows.exclude(current).reverse() if past else rows.filter(current)),
        "organises": user.holds(*ORGANISERS),
        "forecasts": user.holds(*scope.FORECAST_READERS),
    }
    return render(request, "refreshers/index.html", context)
