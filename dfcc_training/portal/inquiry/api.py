"""The same findings as the page, as facts."""

from typing import Any

from django.http import HttpResponse
from django.shortcuts import get_object_or_404
from django.urls import path
from django.utils import timezone
from django.utils.translation import gettext as _
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from competency.roster.eligibility.api import QueryMoment
from core.api import Input
from core.staff.access import caller
from core.text import latin_digits
from dfcc_training.portal.inquiry import permissions
from dfcc_training.portal.inquiry.findings import Inquiry, inquire
from dfcc_training.portal.inquiry.serializers import InquiryFindings
from dfcc_training.portal.inquiry.views import as_pdf


class InquiryQuestion(Input):
    employee_id = serializers.CharField(max_length=100, required=False)
    station_code = serializers.CharField(source="station", max_length=12, required=False)
    moment = QueryMoment()

    def validate(self, attrs: dict[str, Any]) -> dict[str, Any]:
        if ("employee_id" in attrs) == ("station" in attrs):
            raise serializers.ValidationError({"employee_id": _("Give either a person or a station.")})
        if attrs["moment"] > timezone.now():
            raise serializers.ValidationError(
                {"moment": _("That moment has not yet come. Give one in the past.")}
            )
        return attrs


def _inquiry(request: Request) -> Inquiry:
    actor, asked = caller(request), InquiryQuestion.read(request)
    if "station" in asked:
        station = get_object_or_404(permissions.places_of(actor).stations(), code__iexact=asked["station"])
        return inquire(actor=actor, moment=asked["moment"], station=station)
    employee_id = latin_digits(asked["employee_id"]).upper()
    person = get_object_or_404(permissions.nameable_by(actor), employee_id=employee_id)
    return inquire(actor=actor, moment=asked["moment"], person=person)


class Findings(APIView):
    access = permissions.INQUIRERS

    @extend_schema(parameters=[InquiryQuestion], responses=InquiryFindings)
    def get(self, request: Request) -> Response:
        """What was known at a moment about a person, or those on duty at a station, and what is known now."""
        return Response(InquiryFindings(_inquiry(request)).data)


class FindingsPdf(APIView):
    access = permissions.INQUIRERS

    @extend_schema(parameters=[InquiryQuestion], responses={(200, "application/pdf"): OpenApiTypes.BINARY})
    def get(self, request: Request) -> HttpResponse:
        """The same findings as a PDF."""
        return as_pdf(_inquiry(request))


urlpatterns = [
    path("inquiry/", Findings.as_view(), name="inquiry"),
    path("inquiry/pdf/", FindingsPdf.as_view(), name="inquiry-pdf"),
]
