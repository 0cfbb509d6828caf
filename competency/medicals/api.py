from typing import Any

from django.http import FileResponse
from django.utils.translation import gettext as _
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema
from rest_framework import viewsets
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.routers import SimpleRouter

from competency.medicals import permissions, queries, serializers, services
from competency.medicals.models import Medical
from core import uploads
from core.api.filters import OfPerson
from core.audit import ledger
from core.errors import Refusal
from core.staff.access import SIGNED_IN
from core.staff.api.base import Scoped
from core.staff.models import Person
from core.text import latin_digits


class Medicals(Scoped[Medical], viewsets.ReadOnlyModelViewSet[Medical]):
    """Only for the person, the TI, safety and area officers over them, and auditors. Others read `due/`."""

    access = SIGNED_IN
    queryset = Medical.objects.select_related("person", "signature", "voiding")
    serializer_class = serializers.MedicalSerializer
    filterset_class = OfPerson

    @extend_schema(request=serializers.NewMedical)
    def create(self, request: Request) -> Response:
        """Records an examination. An unfit result stops the person's duties at once."""
        entry = serializers.NewMedical.read_signed(request)
        if "scan" in entry:
            permissions.check_record(self.caller, entry["person"])
            entry["scan"] = uploads.store(entry["scan"].read(), uploads.SCANS)
        return self.show(services.record_medical(**entry), 201)

    @extend_schema(request=serializers.MedicalVoidInput)
    @action(detail=True, methods=["post"])
    def void(self, request: Request, **_kwargs: Any) -> Response:
        """Takes back an entry that was made by mistake."""
        services.void_medical(medical=self.get_object(), **serializers.MedicalVoidInput.read_signed(request))
        return self.show(self.get_object())

    @extend_schema(responses={(200, kind): OpenApiTypes.BINARY for kind in ("application/pdf", "image/*")})
    @action(detail=True)
    def scan(self, request: Request, **_kwargs: Any) -> FileResponse:
        """The doctor's certificate, if one was attached."""
        medical = self.get_object()
        return uploads.response(medical.scan, f"medical-{medical.examined_on}")

    @extend_schema(parameters=[serializers.MedicalDueQuery], responses=serializers.MedicalDue(many=True))
    @action(detail=False, filter_backends=[])
    def due(self, request: Request) -> Response:
        """The due date of everyone whose record the caller reads."""
        asked = serializers.MedicalDueQuery.read(request)
        people: Any = Person.objects.visible_to(self.caller).in_service().operating()
        if "employee_id" in asked:
            people = people.filter(employee_id=latin_digits(asked["employee_id"]).upper())
        if "within_days" in asked:
            people = queries.falling_due(people, days=asked["within_days"])
        page: Any = self.paginate_queryset(people.select_related("place__parent__parent").order_by("pk"))
        return self.get_paginated_response(self._due_dates(page))

    @extend_schema(request=serializers.MedicalDueDateInput, responses=serializers.MedicalDue)
    @action(detail=False, methods=["post"], url_path="sign-due-date")
    def sign_due_date(self, request: Request) -> Response:
        """Signs a `medical_due_on` that an administrator changed."""
        entry = serializers.MedicalDueDateInput.read_signed(request)
        with ledger.writing():
            note = services.sign_due_date(signer=entry["signer"], person=entry["person"])
            if note.due_on != entry["due_on"]:
                message = _("The record changed while you were reading. Check it again, then sign.")
                raise Refusal("changed_since_review", message, field="due_on")
        return Response(self._due_dates([note.person])[0])

    def _due_dates(self, people: list[Person]) -> Any:
        files = queries.files_of(people, self.caller)
        rows = [
            {"person": each.pk, "employee_id": each.employee_id, **vars(files[each.pk])} for each in people
        ]
        return serializers.MedicalDue(rows, many=True).data


router = SimpleRouter()
router.register("medicals", Medicals)
urlpatterns = router.urls
