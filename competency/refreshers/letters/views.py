from django.http import HttpResponse
from django.shortcuts import get_object_or_404

from competency.refreshers.courses.views import visible_course
from competency.refreshers.letters import papers
from competency.refreshers.models import Booking
from core import pdf
from core.staff.access import SignedInRequest, allow_signed_in


@allow_signed_in
def of_course(request: SignedInRequest, pk: int, name: str) -> HttpResponse:
    return pdf.response(*papers.of_course(request.user, visible_course(request, pk), name))


@allow_signed_in
def of_booking(request: SignedInRequest, pk: int, name: str) -> HttpResponse:
    booking = get_object_or_404(Booking.objects.visible_to(request.user), pk=pk)
    return pdf.response(*papers.of_booking(booking, name))
