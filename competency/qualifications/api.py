from typing import Any

from drf_spectacular.utils import extend_schema
from rest_framework import viewsets
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.routers import SimpleRouter

from competency.qualifications import serializers as shapes
from competency.qualifications.models import Need, Qualification, QualificationKind
from competency.qualifications.services import holders, kinds, needs
from core.api import OnePage
from core.api.filters import OfPerson
from core.staff.access import SIGNED_IN
from core.staff.api.base import Scoped, SignedInput
from core.staff.roles import RECORD_READERS, PlaceKind


class Kinds(Scoped[QualificationKind], viewsets.ReadOnlyModelViewSet[QualificationKind]):
    """All units share them."""

    access = SIGNED_IN
    queryset = QualificationKind.objects.all()
    serializer_class = shapes.QualificationKindSerializer

    @extend_schema(request=shapes.QualificationKindInput)
    def create(self, request: Request) -> Response:
        return self.show(
            kinds.define_kind(actor=self.caller, **shapes.QualificationKindInput.read(request)), 201
        )

    @extend_schema(request=shapes.QualificationKindInput)
    def update(self, request: Request, **_: Any) -> Response:
        """Only while no other unit needs it."""
        kind, entered = self.get_object(), shapes.QualificationKindInput.read(request)
        return self.show(kinds.correct_kind(actor=self.caller, kind=kind, **entered))


class Needs(Scoped[Need], viewsets.ReadOnlyModelViewSet[Need]):
    """From its signing to its end, a cadre needs a kind at a station, or in a whole unit."""

    access = RECORD_READERS
    queryset = Need.objects.select_related("signature", "ending").order_by("pk")
    serializer_class = shapes.QualificationNeedSerializer
    filterset_fields = ["kind", "cadre", "place"]

    @extend_schema(
        request=shapes.NewQualificationNeeds, responses={201: serializer_class(many=True)}, filters=False
    )
    @action(detail=False, methods=["post"], pagination_class=OnePage)
    def add(self, request: Request) -> Response:
        made = needs.add_needs(**shapes.NewQualificationNeeds.read_signed(request))
        return self.show_page(made, self.serializer_class, 201)

    @extend_schema(parameters=[shapes.QualificationNeedTerms], responses=shapes.QualificationNeedPreview)
    @action(detail=False, pagination_class=None, filter_backends=[])
    def preview(self, request: Request) -> Response:
        """Whom new needs would stop or warn about. It changes nothing."""
        statement = needs.draft_needs(actor=self.caller, **shapes.QualificationNeedTerms.read(request))
        people = {
            fact.key: [cell.value for row in fact.rows for cell in row if cell.key == "employee_id"]
            for fact in statement.facts
        }
        return Response(shapes.QualificationNeedPreview({**people, "effects": statement.warnings}).data)

    @extend_schema(request=SignedInput)
    @action(detail=True, methods=["post"])
    def end(self, request: Request, **_: Any) -> Response:
        need = self.get_object()
        unit = need.place.enclosing(PlaceKind.UNIT) or need.place
        needs.end_needs(kind=need.kind, unit=unit, needs=[need], **SignedInput.read_signed(request))
        return self.show(self.get_object())


class QualificationFilters(OfPerson):
    class Meta:
        model = Qualification
        fields = ["person", "kind"]


class Qualifications(Scoped[Qualification], viewsets.ReadOnlyModelViewSet[Qualification]):
    access = SIGNED_IN
    queryset = Qualification.objects.select_related("person", "signature", "voiding")
    serializer_class = shapes.QualificationSerializer
    filterset_class = QualificationFilters

    @extend_schema(
        request=shapes.NewQualifications, responses={201: serializer_class(many=True)}, filters=False
    )
    @action(detail=False, methods=["post"], pagination_class=OnePage)
    def record(self, request: Request) -> Response:
        """For one person or several, all or none."""
        made = holders.record(**shapes.NewQualifications.read_signed(request))
        return self.show_page(made, self.serializer_class, 201)

    @extend_schema(request=shapes.QualificationVoidInput)
    @action(detail=True, methods=["post"])
    def void(self, request: Request, **_: Any) -> Response:
        holders.void(qualification=self.get_object(), **shapes.QualificationVoidInput.read_signed(request))
        return self.show(self.get_object())


router = SimpleRouter()
router.register("qualification-kinds", Kinds)
router.register("qualification-needs", Needs)
router.register("qualifications", Qualifications)
urlpatterns = router.urls
