from django.http import HttpResponse
from django.shortcuts import get_object_or_404
from django.urls import path
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema
from rest_framework.request import Request
from rest_framework.views import APIView

from core.staff.access import SIGNED_IN, caller
from core.staff.models import Person
from dfcc_training.portal.person.document import as_pdf


class StaffRecord(APIView):
    access = SIGNED_IN

    @extend_schema(responses={(200, "application/pdf"): OpenApiTypes.BINARY})
    def get(self, request: Request, pk: int) -> HttpResponse:
        """The complete staff record as a PDF, as far as the caller may read it."""
        reader = caller(request)
        return as_pdf(get_object_or_404(Person.objects.visible_to(reader), pk=pk), reader)


urlpatterns = [path("people/<int:pk>/record/", StaffRecord.as_view(), name="person-record")]
