from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from competency.roster.models import Duty
from competency.roster.relief_orders import services
from competency.roster.relief_orders.document import order_for
from competency.roster.relief_orders.queries import relief_duties
from core import pdf
from core.staff.access import SignedInRequest, allow_signed_in
from core.staff.models import Person


def _relief_for(user: Person, pk: int) -> Duty:
    return get_object_or_404(relief_duties().visible_to(user).select_related("person__place"), pk=pk)


@allow_signed_in
def order(request: SignedInRequest, pk: int) -> HttpResponse:
    return pdf.response(*order_for(request.user, _relief_for(request.user, pk)))


@allow_signed_in
@require_POST
def confirm(request: SignedInRequest, pk: int) -> HttpResponse:
    duty = _relief_for(request.user, pk)
    count = len(services.confirm(actor=request.user, duty=duty))
    if duty.person == request.user:
        messages.success(request, _("Thank you. Relief duties confirmed: %(count)s.") % {"count": count})
        return redirect("roster:mine")
    message = _("Noted that %(person)s confirmed by phone. Relief duties: %(count)s.")
    messages.success(request, message % {"person": duty.person.name, "count": count})
    return redirect(duty)
