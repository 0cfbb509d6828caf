from typing import Any

from django import forms
from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _

from competency.certificates.permissions import check_suspend
from competency.refreshers.courses.permissions import ORGANISERS
from competency.refreshers.marks.sheet import history_of, resit_score
from competency.refreshers.models import Booking, Resit, SecondFailure
from competency.refreshers.resits import permissions, services
from competency.refreshers.resits.forms import DecisionForm, ResitForm, ResitMarksForm
from core.pages.forms import bind, form_page
from core.staff.access import SignedInRequest, allow, allow_signed_in
from core.staff.authority import refusal_of
from core.staff.roles import Role
from core.staff.signing import Signer
from core.staff.signing_page import signing_page


@allow(*ORGANISERS)
def book(request: SignedInRequest, pk: int) -> HttpResponse:
    def act(entered: dict[str, Any]) -> HttpResponse:
        services.book(actor=request.user, booking=booking, **entered)
        messages.success(request, _("The resit is booked."))
        return redirect(booking)

    booking = get_object_or_404(Booking.objects.visible_to(request.user), pk=pk)
    paper, resit = permissions.check_book(request.user, booking), booking.resits.pending().first()
    intro = [
        _("Paper: %(paper)s. The trainee, the TI and the station in-charge are told.") % {"paper": paper}
    ]
    if exam := services.exam_for(request.user, booking, paper):
        intro.append(_("The trainee is asked to take “%(exam)s”, which fills in the marks.") % {"exam": exam})
    return form_page(
        request,
        bind(ResitForm, request, initial={"day": resit and resit.day}),
        act,
        title=_("Move the resit") if resit else _("Book a resit"),
        caption=booking,
        intro=" ".join(intro),
        button=_("Save") if resit else _("Book the resit"),
        back=booking.get_absolute_url(),
        editing=True,
    )


@allow(*ORGANISERS)
def cancel(request: SignedInRequest, pk: int) -> HttpResponse:
    resit = get_object_or_404(Resit.objects.visible_to(request.user), pk=pk)
    permissions.check_cancel(request.user, resit)
    return form_page(
        request,
        bind(forms.Form, request),
        lambda _entered: redirect(services.cancel(actor=request.user, resit=resit)),
        title=_("Cancel the resit"),
        caption=f"{resit.booking.person}: {resit}",
        intro=_("The result of the course stands. The resit can be booked again."),
        button=_("Cancel the resit"),
        back=resit.get_absolute_url(),
    )


@allow(Role.PRINCIPAL)
def sign_result(request: SignedInRequest, pk: int) -> HttpResponse:
    def perform(signer: Signer, entered: dict[str, Any]) -> HttpResponse:
        services.sign_result(signer=signer, resit=resit, **entered)
        messages.success(request, _("The result of the resit is signed."))
        return redirect(resit)

    resit = get_object_or_404(Resit.objects.visible_to(request.user), pk=pk)
    if hasattr(resit, "result") and request.method == "GET":
        return redirect(resit)
    permissions.check_sign(request.user, resit)
    return signing_page(
        request,
        bind(ResitMarksForm, request, score=resit_score(resit)),
        lambda entered: services.draft_result(actor=request.user, resit=resit, **entered),
        perform,
        title=_("Sign the resit"),
        caption=f"{resit.booking.person}: {resit}",
        back=resit.get_absolute_url(),
    )


@allow_signed_in
def second_failure(request: SignedInRequest, pk: int) -> HttpResponse:
    user = request.user
    failure = get_object_or_404(SecondFailure.objects.visible_to(user), pk=pk)
    booking, template = failure.booking, "refreshers/marks/second_failure.html"
    bookings = Booking.objects.visible_to(user).filter(pk__in=[failure.earlier_id, booking.pk])
    page: dict[str, Any] = {
        "title": _("Second failure"),
        "caption": booking.person,
        "failure": failure,
        "history": [row for each in bookings for row in history_of(each)],
    }
    if request.method == "GET" and refusal_of(permissions.check_decide, user, failure):
        return render(request, template, page)
    permissions.check_decide(user, failure)
    if not refusal_of(check_suspend, user, booking.person):
        page["off_duty"] = reverse("certificates:suspend", args=[booking.person_id])
    return form_page(
        request,
        bind(DecisionForm, request, initial={"decision": failure.decision}),
        lambda entered: redirect(services.decide(actor=user, failure=failure, **entered)),
        button=_("Record the decision"),
        template=template,
        editing=True,
        **page,
    )
