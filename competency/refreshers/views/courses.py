"""The calendar, one course, and what its institute does with it."""

from operator import attrgetter

from django.db.models import Q
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _

from competency.certificates.forms import ReasonForm
from competency.refreshers import permissions, queries
from competency.refreshers.forms import CourseFilters, CourseForm, ExamForm, TermsForm
from competency.refreshers.models import Course
from competency.refreshers.permissions import ORGANISERS
from competency.refreshers.planning import scope
from competency.refreshers.rules import SEATED, State
from competency.refreshers.services import courses
from core.dates import today
from core.pages.forms import bind, form_page
from core.pages.lists import page_of
from core.staff.access import SignedInRequest, allow, allow_signed_in
from core.staff.authority import refusal_of
from core.staff.roles import Role


def visible_course(request: SignedInRequest, pk: int) -> Course:
    rows = Course.objects.visible_to(request.user).with_counts().select_related("institute")
    return get_object_or_404(rows, pk=pk)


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


@allow_signed_in
def course_page(request: SignedInRequest, pk: int) -> HttpResponse:
    course, user = visible_course(request, pk), request.user
    bookings = queries.bookings_on(course, user)
    may_change = not refusal_of(permissions.check_change, user, course)
    context = {
        "title": course.dates,
        "course": course,
        "seated": sorted((each for each in bookings if each.state in SEATED), key=attrgetter("person.name")),
        "in_line": [each for each in bookings if each.state == State.WAITING],
        "withdrawn": [each for each in bookings if each.state == State.WITHDRAWN],
        "hidden": course.taken + course.waiting - sum(each.state != State.WITHDRAWN for each in bookings),
        "withdrawable": permissions.withdrawable(user, course, bookings),
        "correctable": permissions.correctable(user, course, bookings),
        "may_change": may_change,
        "may_nominate": user.holds(Role.TI) and not refusal_of(permissions.check_bookable, course),
        "may_enter": not refusal_of(permissions.check_enter_results, user, course),
    }
    return render(request, "refreshers/course.html", context)


@allow(*ORGANISERS)
def add(request: SignedInRequest) -> HttpResponse:
    return form_page(
        request,
        bind(CourseForm, request, user=request.user),
        lambda entered: redirect(courses.add_course(actor=request.user, **entered)),
        title=_("Add a course"),
        button=_("Add the course"),
        back=reverse("refreshers:index"),
    )


def _to_change(request: SignedInRequest, pk: int) -> Course:
    course = visible_course(request, pk)
    permissions.check_change(request.user, course)
    return course


@allow(*ORGANISERS)
def change(request: SignedInRequest, pk: int) -> HttpResponse:
    course = _to_change(request, pk)
    return form_page(
        request,
        bind(TermsForm, request, initial=course.snapshot()),
        lambda entered: redirect(courses.change_course(actor=request.user, course=course, **entered)),
        title=_("Change dates or seats"),
        editing=True,
        caption=course,
        intro=_("New dates move the training on the roster. New seats go to the waiting list."),
        button=_("Save"),
        back=course.get_absolute_url(),
    )


@allow(*ORGANISERS)
def cancel(request: SignedInRequest, pk: int) -> HttpResponse:
    course = _to_change(request, pk)
    return form_page(
        request,
        bind(ReasonForm, request),
        lambda entered: redirect(courses.cancel_course(actor=request.user, course=course, **entered)),
        title=_("Cancel the course"),
        caption=course,
        intro=" ".join(
            [
                _("Every booking ends, and the staff and their TIs are told. This cannot be undone."),
                _("The station in-charge or the TI can then bring back the leave and duties it replaced."),
            ]
        ),
        button=_("Cancel the course"),
        back=course.get_absolute_url(),
    )


@allow(*ORGANISERS)
def assign_exam(request: SignedInRequest, pk: int) -> HttpResponse:
    course = _to_change(request, pk)
    return form_page(
        request,
        bind(ExamForm, request, user=request.user, course=course),
        lambda entered: redirect(courses.assign_exam(actor=request.user, course=course, **entered)),
        title=_("Assign an exam"),
        caption=course,
        intro=_("Everyone who holds a seat now is asked to take it. Their marks fill in the result sheet."),
        button=_("Assign an exam"),
        back=course.get_absolute_url(),
    )
