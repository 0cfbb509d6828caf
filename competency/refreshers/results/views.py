from typing import Any

from django.contrib import messages
from django.forms import BaseForm
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.utils.translation import gettext as _

from competency.refreshers.courses.views import visible_course
from competency.refreshers.models import Booking
from competency.refreshers.results import permissions, services
from competency.refreshers.results.forms import (
    CorrectionForm,
    MarksCorrectionForm,
    ResultsForm,
    WorkedOutForm,
)
from competency.refreshers.rules import Award
from core.pages.forms import bind
from core.staff.access import SignedInRequest, allow
from core.staff.roles import Role
from core.staff.signing import Signer
from core.staff.signing_page import signing_page


@allow(Role.PRINCIPAL)
def enter_results(request: SignedInRequest, pk: int) -> HttpResponse:
    def perform(signer: Signer, entered: dict[str, Any]) -> HttpResponse:
        signed = services.sign_results(signer=signer, course=course, **entered)
        issued = {"count": sum(result.certificate is not None for result in signed)}
        said = _("The results are signed. Certificates issued: %(count)s.") % issued
        messages.success(request, said if course.gives == Award.CERTIFICATE else _("The results are signed."))
        return redirect(course)

    course = visible_course(request, pk)
    if course.results_at and request.method == "GET":
        return redirect(course)
    permissions.check_enter_results(request.user, course)
    form: type[BaseForm] = WorkedOutForm if course.kind else ResultsForm
    return signing_page(
        request,
        bind(form, request, course=course, user=request.user),
        lambda entered: services.draft_results(actor=request.user, course=course, **entered),
        perform,
        title=_("Sign the results") if course.kind else _("Enter the results"),
        caption=course,
        template="refreshers/marks/sheet.html" if course.kind else "refreshers/results.html",
        course=course,
        back=course.get_absolute_url(),
    )


@allow(Role.PRINCIPAL)
def correct_result(request: SignedInRequest, pk: int) -> HttpResponse:
    def perform(signer: Signer, entered: dict[str, Any]) -> HttpResponse:
        services.correct_result(signer=signer, booking=booking, **entered)
        messages.success(request, _("The result is corrected."))
        return redirect(booking)

    booking = get_object_or_404(Booking.objects.visible_to(request.user), pk=pk)
    permissions.check_correct(request.user, booking)
    form: type[BaseForm] = MarksCorrectionForm if booking.course.kind else CorrectionForm
    intro = _(
        "The result on record is “%(result)s”. It stays in view, with your reason. "
        "The trainee, the TI and the safety officer are told."
    )
    return signing_page(
        request,
        bind(form, request, booking=booking),
        lambda entered: services.draft_correction(actor=request.user, booking=booking, **entered),
        perform,
        title=_("Correct the result"),
        caption=booking,
        intro=intro % {"result": booking.get_state_display()},
        back=booking.get_absolute_url(),
    )
