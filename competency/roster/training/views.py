from django.http import HttpResponse
from django.shortcuts import get_object_or_404

from competency.refreshers.models import Booking
from competency.roster.displacement.views import offer_page
from competency.roster.stations.permissions import WRITERS
from competency.roster.training.queries import cause_of, freed_days
from core.staff.access import SignedInRequest, allow


@allow(*WRITERS)
def after_course(request: SignedInRequest, pk: int) -> HttpResponse:
    booking = get_object_or_404(Booking.objects.visible_to(request.user), pk=pk)
    back = booking.get_absolute_url()
    return offer_page(request, cause_of(booking), freed_days(booking), caption=booking, back=back)
