from typing import Any

from django import forms
from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.utils.translation import gettext as _

from competency.refreshers.bookings import permissions, rostered, services
from competency.refreshers.bookings.forms import NominateForm
from competency.refreshers.courses.permissions import ORGANISERS, check_bookable
from competency.refreshers.courses.views import visible_course
from competency.refreshers.models import Booking
from competency.refreshers.rules import State
from core.pages.forms import bind, form_page
from core.staff.access import SignedInRequest, allow
from core.staff.roles import Role


@allow(Role.TI)
def nominate(request: SignedInRequest, pk: int) -> HttpResponse:
    def act(entered: dict[str, Any]) -> HttpResponse:
        made = services.nominate_all(actor=request.user, pairs=[(course, each) for each in entered["people"]])
        booked = sum(booking.state == State.BOOKED for booking in made)
        counts = {"booked": booked, "waiting": len(made) - booked}
        messages.success(request, _("Seats booked: %(booked)s. On the waiting list: %(waiting)s.") % counts)
        return redirect(course)

    course = visible_course(request, pk)
    check_bookable(course)
    asked = [int(pk) for pk in request.GET.getlist("person") if pk.isdecimal() and len(pk) < 18]
    return form_page(
        request,
        bind(NominateForm, request, user=request.user, course=course, initial={"people": asked}),
        act,
        title=_("Nominate staff"),
        caption=course,
        button=_("Nominate"),
        back=course.get_absolute_url(),
        template="refreshers/nominate.html",
        course=course,
    )


@allow(Role.TI, *ORGANISERS)
def withdraw(request: SignedInRequest, pk: int) -> HttpResponse:
    def act(_entered: dict[str, Any]) -> HttpResponse:
        services.withdraw(actor=request.user, booking=booking)
        return redirect(offer or booking)

    booking = get_object_or_404(Booking.objects.visible_to(request.user), pk=pk)
    displaced = rostered.roster().offers([booking]).get(booking.person_id)
    offer = displaced if request.user.holds(Role.TI) else None
    intro = [_("A seat goes to the first on the waiting list, and the training comes off the roster.")]
    if offer:
        intro.append(_("You can then bring back the leave and duties that it replaced."))
    elif displaced:
        intro.append(
            _("The station in-charge or the TI can then bring back the leave and duties it replaced.")
        )
    permissions.check_withdraw(request.user, booking)
    return form_page(
        request,
        bind(forms.Form, request),
        act,
        title=_("Withdraw the nomination"),
        caption=booking,
        intro=" ".join(intro),
        button=_("Withdraw the nomination"),
        back=booking.get_absolute_url(),
    )
