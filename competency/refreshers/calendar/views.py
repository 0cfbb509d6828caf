from typing import Any

from django.contrib import messages
from django.db.models import Q
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _

from competency.certificates.forms import ReasonForm
from competency.refreshers.calendar import services
from competency.refreshers.calendar.forms import CalendarForm
from competency.refreshers.courses.forms import CourseFilters
from competency.refreshers.courses.permissions import ORGANISERS, check_organiser, institutes_of
from competency.refreshers.models import Booking, Calendar, Course
from core.dates import today
from core.pages.forms import bind, form_page, guards_sent
from core.pages.lists import page_of
from core.staff.access import SignedInRequest, allow, allow_signed_in
from core.staff.authority import refusal_of
from core.staff.models import Place
from core.staff.roles import PlaceKind


@allow_signed_in
def index(request: SignedInRequest, past: bool = False) -> HttpResponse:
    user, filters = request.user, CourseFilters(request.GET)
    rows = (
        filters.narrow(Course.objects.visible_to(user), user)
        .with_counts()
        .select_related("institute", "kind")
    )
    # A calendar that was taken back would bury the courses that were held.
    rows = rows.exclude(
        Q(cancelled=True, calendar__isnull=False) & ~Q(pk__in=Booking.objects.values("course"))
    )
    ahead = Q(cancelled=False, results_at=None, last_day__gte=today())
    current = ahead | Q(pk__in=Course.objects.awaiting_results().values("pk"))
    context = {
        "title": _("Courses"),
        "past": past,
        "filters": filters,
        "page": page_of(request, rows.exclude(current).reverse() if past else rows.filter(current)),
        "institutes": institutes_of(user) if user.holds(*ORGANISERS) else [],
    }
    return render(request, "refreshers/index.html", context)


@allow(*ORGANISERS)
def make(request: SignedInRequest, pk: int) -> HttpResponse:
    def act(entered: dict[str, Any]) -> HttpResponse:
        asked = {"actor": request.user, "institute": institute, **entered}
        if "edit" in request.POST:
            return render(request, "refreshers/calendar/form.html", page | again)
        if request.POST.get("previewed") != form.mark():
            drafted = services.draft(**asked)
            preview = {"drafted": drafted, "new": sum(not each.listed for each in drafted)}
            return render(request, "refreshers/calendar/preview.html", page | again | preview)
        if calendar := services.make(**asked, only=set(request.POST.getlist("only"))):
            return redirect(calendar)
        messages.info(request, _("No course was added."))
        return redirect("refreshers:index")

    institute = get_object_or_404(Place, kind=PlaceKind.INSTITUTE, pk=pk)
    check_organiser(request.user, institute)
    form = bind(CalendarForm, request, institute=institute)
    again = {"form": form, "guards": guards_sent(request)}
    page: dict[str, Any] = {
        "title": _("Make a year's calendar"),
        "caption": institute,
        "button": _("See the calendar"),
        "back": reverse("refreshers:index"),
        "earlier": Calendar.objects.filter(institute=institute).select_related("made_by")[:5],
    }
    return form_page(request, form, act, template="refreshers/calendar/form.html", **page)


@allow_signed_in
def calendar_page(request: SignedInRequest, pk: int) -> HttpResponse:
    calendar = get_object_or_404(Calendar.objects.visible_to(request.user), pk=pk)
    courses = Course.objects.filter(calendar=calendar).with_counts().select_related("institute", "kind")
    organises = not refusal_of(check_organiser, request.user, calendar.institute)
    context = {
        "title": _("Calendar of courses"),
        "caption": calendar.institute,
        "calendar": calendar,
        "page": page_of(request, courses),
        "may_take_back": organises and services.untouched(calendar).exists(),
    }
    return render(request, "refreshers/calendar/calendar.html", context)


@allow(*ORGANISERS)
def take_back(request: SignedInRequest, pk: int) -> HttpResponse:
    def act(entered: dict[str, Any]) -> HttpResponse:
        cancelled = services.take_back(actor=request.user, calendar=calendar, **entered)
        messages.success(request, _("Courses taken back: %(count)s.") % {"count": len(cancelled)})
        return redirect("refreshers:index")

    calendar = get_object_or_404(Calendar.objects.visible_to(request.user), pk=pk)
    check_organiser(request.user, calendar.institute)
    going = services.untouched(calendar)
    return form_page(
        request,
        bind(ReasonForm, request),
        act,
        title=_("Take the calendar back"),
        caption=calendar.institute,
        button=_("Take the calendar back"),
        back=calendar.get_absolute_url(),
        template="refreshers/calendar/take_back.html",
        going=going.count(),
        staying=calendar.courses.filter(cancelled=False).exclude(pk__in=going).select_related("kind"),
    )
