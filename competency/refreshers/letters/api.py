from django.http import HttpResponse
from django.shortcuts import get_object_or_404
from django.urls import path
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema
from rest_framework.request import Request
from rest_framework.views import APIView

from competency.refreshers.letters import papers
from competency.refreshers.models import Booking, Course
from core import pdf
from core.staff.access import SIGNED_IN, caller

_AS_PDF = extend_schema(responses={(200, "application/pdf"): OpenApiTypes.BINARY})


class CoursePaper(APIView):
    """In Hindi and English. Sheets are for the institute; letters are those that the caller may see."""

    access = SIGNED_IN
    paper = ""

    @_AS_PDF
    def get(self, request: Request, pk: int) -> HttpResponse:
        course = get_object_or_404(Course.objects.visible_to(caller(request)), pk=pk)
        return pdf.response(*papers.of_course(caller(request), course, self.paper))


class BookingLetter(APIView):
    """One trainee's letter, in Hindi and English."""

    access = SIGNED_IN
    paper = ""

    @_AS_PDF
    def get(self, request: Request, pk: int) -> HttpResponse:
        booking = get_object_or_404(Booking.objects.visible_to(caller(request)), pk=pk)
        return pdf.response(*papers.of_booking(booking, self.paper))


urlpatterns = [
    *(path(f"courses/<int:pk>/{name}/", CoursePaper.as_view(paper=name)) for name in papers.OF_COURSE),
    *(path(f"bookings/<int:pk>/{name}/", BookingLetter.as_view(paper=name)) for name in papers.LETTERS),
]
