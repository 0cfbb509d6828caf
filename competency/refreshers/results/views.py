from typing import Any

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.utils.translation import gettext as _

from competency.refreshers.courses.views import visible_course
from competency.refreshers.models import Booking
from competency.refreshers.results import permissions, services
from competency.refreshers.results.forms import CorrectionForm, ResultsForm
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
        messages.success(request, _("The results are signed. Certificates issued: %(count)s.") % issued)
        return redirect(course)

    course = visible_course(request, pk)
    if course.results_at and request.method == "GET":
        return redirect(course)
    permissions.check_enter_results(request.user, course)
    return signing_page(
        request,
        bind(ResultsForm, request, course=course),
        lambda entered: services.draft_results(actor=request.user, course=course, **entered),
        perform,
        title=_("Enter the results"),
        caption=course,
        template="refreshers/results.html",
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
    intro = _(
        "The result on record is “%(result)s”. It stays in view, with your reason. "
        "The trainee, the TI and the safety officer are told."
    )
    return signing_page(
        request,
        bind(CorrectionForm, request, booking=booking),
        lambda entered: services.draft_correction(actor=request.user, booking=booking, **entered),
        perform,
        title=_("Correct the result"),
        caption=booking,
        intro=intro % {"result": booking.get_state_display()},
        back=booking.get_absolute_url(),
    )
