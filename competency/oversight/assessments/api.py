from typing import Any

from django.db.models import Prefetch
from django.http import FileResponse
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema
from rest_framework import viewsets
from rest_framework.decorators import action
from rest_framework.parsers import MultiPartParser
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.routers import SimpleRouter

from competency.oversight.assessments import permissions, photos, services
from competency.oversight.assessments import serializers as shapes
from competency.oversight.models import Assessment, Observation
from core import uploads
from core.api.filters import IdFilter, OfPerson
from core.staff.access import SIGNED_IN
from core.staff.api.base import Scoped
from core.staff.authority import require_anywhere


class AssessmentFilters(OfPerson):
    checklist = IdFilter("checklist__checklist")

    class Meta:
        model = Assessment
        fields = ["person", "place"]


class Assessments(Scoped[Assessment], viewsets.ReadOnlyModelViewSet[Assessment]):
    """For whoever reads the person's record, and for the assessor."""

    access = SIGNED_IN
    queryset = Assessment.objects.select_related(
        "person", "checklist", "signature", "voiding"
    ).prefetch_related(
        Prefetch("observations", Observation.objects.select_related("item__clause__version__rule__book"))
    )
    serializer_class = shapes.AssessmentSerializer
    filterset_class = AssessmentFilters

    @extend_schema(request=shapes.NewAssessment)
    def create(self, request: Request) -> Response:
        """Signs an assessment. It takes nobody off train duty."""
        require_anywhere(self.caller, *permissions.ASSESSORS)
        assessment = services.record_assessment(**shapes.NewAssessment.read_signed(request))
        return self.show(self.get_queryset().get(pk=assessment.pk), 201)

    @extend_schema(request=shapes.NewAssessmentPhoto, responses={201: shapes.AssessmentPhoto})
    @action(detail=False, methods=["post"], parser_classes=[MultiPartParser])
    def photos(self, request: Request) -> Response:
        """Keeps a small copy, without the camera's data. Name it in a finding within a day."""
        require_anywhere(self.caller, *permissions.ASSESSORS)
        name = photos.store(shapes.NewAssessmentPhoto.read(request)["file"].read())
        return Response({"photo": shapes.photo_seal().sign(name)}, 201)

    @extend_schema(request=shapes.AssessmentVoidInput)
    @action(detail=True, methods=["post"])
    def void(self, request: Request, **_: Any) -> Response:
        """Takes back an entry that was made by mistake."""
        services.void_assessment(
            assessment=self.get_object(), **shapes.AssessmentVoidInput.read_signed(request)
        )
        return self.show(self.get_object())


class Observations(Scoped[Observation]):
    access = SIGNED_IN
    queryset = Observation.objects.all()
    serializer_class = shapes.ObservationSerializer

    @extend_schema(responses={(200, "image/jpeg"): OpenApiTypes.BINARY})
    @action(detail=True)
    def photo(self, request: Request, **_: Any) -> FileResponse:
        """The photo of one of an assessment's `findings`."""
        observation = self.get_object()
        return uploads.response(observation.photo, f"observation-{observation.pk}")


router = SimpleRouter()
router.register("assessments", Assessments)
router.register("observations", Observations)
urlpatterns = router.urls
