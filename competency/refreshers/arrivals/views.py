from collections.abc import Callable
from typing import Any

from django.contrib import messages
from django.http import Http404, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from competency.refreshers.arrivals import permissions, seats, services
from competency.refreshers.arrivals.forms import NewcomerForm
from competency.refreshers.arrivals.queries import roll_of
from competency.refreshers.courses.permissions import ORGANISERS
from competency.refreshers.courses.views import visible_course
from competency.refreshers.models import Arrival, Booking, Course
from core.errors import Forbidden, Refusal
from core.pages.forms import bind, form_page
from core.staff.access import SignedInRequest, allow
from core.staff.authority import refusal_of


def _address(course: Course) -> str:
    return reverse("refreshers:arrivals", args=[course.pk])


def _booking(request: SignedInRequest, pk: int) -> Booking:
    return get_object_or_404(Booking.objects.visible_to(request.user), pk=pk)


@allow(*ORGANISERS)
def arrivals(request: SignedInRequest, pk: int) -> HttpResponse:
    course = visible_course(request, pk)
    permissions.check_enter(request.user, course)
    context = {
        "title": _("Arrivals"),
        "course": course,
        "roll": roll_of(course.bookings.all()),
        "running": not refusal_of(permissions.check_change_seats, request.user, course),
        "takes_newcomers": seats.takes_newcomers(course),
    }
    return render(request, "refreshers/arrivals/arrivals.html", context)


def _tap(request: SignedInRequest, course: Course, act: Callable[[], str]) -> HttpResponse:
    """Returns to the list, with what was done or why it was not."""
    try:
        messages.success(request, act())
    except Forbidden:
        raise
    except Refusal as refusal:
        permissions.check_enter(request.user, course)
        messages.error(request, str(refusal))
    return redirect(_address(course))


@allow(*ORGANISERS)
@require_POST
def arrive(request: SignedInRequest, pk: int) -> HttpResponse:
    """It names its bookings, so that nobody who got a seat after the page was opened is taken as here."""

    def act() -> str:
        done = services.arrive(actor=request.user, bookings=bookings)
        if len(done) == 1:
            return _("%(person)s has arrived.") % {"person": done[0].person.name}
        return _("Arrivals entered: %(count)s.") % {"count": len(done)}

    course = visible_course(request, pk)
    permissions.check_enter(request.user, course)
    named = set(request.POST.getlist("booking"))
    bookings = [each for each in course.bookings.all() if str(each.pk) in named]
    if len(bookings) < len(named):
        raise Http404
    return _tap(request, course, act)


@allow(*ORGANISERS)
@require_POST
def no_show(request: SignedInRequest, pk: int) -> HttpResponse:
    def act() -> str:
        called = services.no_show(actor=request.user, booking=booking).seat_to
        told = _("%(person)s did not come. Their TI is told.") % {"person": booking.person.name}
        if called:
            told += " " + _("The seat goes to %(person)s.") % {"person": called.person.name}
        return told

    booking = _booking(request, pk)
    return _tap(request, booking.course, act)


@allow(*ORGANISERS)
@require_POST
def seat(request: SignedInRequest, pk: int) -> HttpResponse:
    """Someone on the waiting list has walked in."""

    def act() -> str:
        services.walk_in(actor=request.user, course=booking.course, person=booking.person)
        return _("%(person)s has arrived.") % {"person": booking.person.name}

    booking = _booking(request, pk)
    return _tap(request, booking.course, act)


@allow(*ORGANISERS)
@require_POST
def undo(request: SignedInRequest, pk: int) -> HttpResponse:
    def act() -> str:
        services.undo(actor=request.user, arrival=arrival)
        return _("Undone: %(entry)s.") % {"entry": arrival}

    arrival = get_object_or_404(Arrival.objects.visible_to(request.user), pk=pk)
    return _tap(request, arrival.booking.course, act)


@allow(*ORGANISERS)
def walk_in(request: SignedInRequest, pk: int) -> HttpResponse:
    course = visible_course(request, pk)
    return _newcomer_page(
        request,
        course,
        lambda entered: services.walk_in(actor=request.user, course=course, **entered),
        _("Add a walk-in"),
        course.name,
    )


@allow(*ORGANISERS)
def substitute(request: SignedInRequest, pk: int) -> HttpResponse:
    booking = _booking(request, pk)
    return _newcomer_page(
        request,
        booking.course,
        lambda entered: services.substitute(actor=request.user, booking=booking, **entered),
        _("Add a substitute"),
        _("In place of %(person)s") % {"person": booking.person},
    )


def _newcomer_page(
    request: SignedInRequest,
    course: Course,
    join: Callable[[dict[str, Any]], Arrival],
    title: str,
    caption: str,
) -> HttpResponse:
    def act(entered: dict[str, Any]) -> HttpResponse:
        messages.success(request, _("%(person)s has arrived.") % {"person": join(entered).person.name})
        return redirect(_address(course))

    permissions.check_change_seats(request.user, course)
    intro = _(
        "The course takes the place of their duties and leave on the roster. Their station and TI are told."
    )
    form = bind(NewcomerForm, request, user=request.user)
    return form_page(
        request, form, act, title=title, button=title, caption=caption, intro=intro, back=_address(course)
    )
