from typing import Any

from django.db.models import prefetch_related_objects
from django.http import FileResponse
from django.shortcuts import get_object_or_404
from django.urls import path
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema, extend_schema_view
from rest_framework import mixins, viewsets
from rest_framework.decorators import action
from rest_framework.parsers import MultiPartParser
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.routers import SimpleRouter
from rest_framework.views import APIView

from core import uploads
from core.api.far_dates import check_near
from core.api.filters import IdFilter, OfPerson, YesNoFilter
from core.staff.access import SIGNED_IN, caller
from core.staff.api.base import Scoped
from quizzes.rulebook import serializers, usual_dates
from quizzes.rulebook.circular_api import RELATED, Circulars, WithRegister
from quizzes.rulebook.circular_serializers import ReasonToVoid
from quizzes.rulebook.models import EDITORS, Acknowledgement, Clause, RuleVersion, Slip
from quizzes.rulebook.permissions import check_editor, check_void_acknowledgement
from quizzes.rulebook.searching import search
from quizzes.rulebook.services import acknowledging, drafting, publishing, redating


@extend_schema_view(list=extend_schema(parameters=[serializers.RulesQuery]))
class Rules(Scoped[RuleVersion], mixins.ListModelMixin):
    """Each rule as in force on a day. A digest is a study aid, not the official wording."""

    access = SIGNED_IN
    queryset = RuleVersion.objects.for_listing()
    serializer_class = serializers.RuleSerializer

    def filter_queryset(self, queryset: Any) -> Any:
        query = serializers.RulesQuery.read(self.request)
        return [found.version for found in search(queryset.in_force_on(query["on"]), query["q"])]

    def paginate_queryset(self, queryset: Any) -> Any:
        page = super().paginate_queryset(queryset)
        prefetch_related_objects(page or [], "clauses")
        return page


class Slips(WithRegister[Slip], viewsets.ReadOnlyModelViewSet[Slip]):
    """Correction slips. Only instructors and principals see a draft."""

    access = SIGNED_IN
    queryset = Slip.objects.select_related("book").prefetch_related(
        "versions__rule__book", "versions__clauses"
    )
    serializer_class = serializers.SlipSerializer

    @extend_schema(request=serializers.NewSlip)
    def create(self, request: Request) -> Response:
        """Starts a draft."""
        return self.show(drafting.draft_slip(actor=self.caller, **serializers.NewSlip.read(request)), 201)

    @extend_schema(request=serializers.SlipTerms)
    def update(self, request: Request, **_: Any) -> Response:
        """Changes a draft's number and dates."""
        slip = self.get_object()
        terms = check_near(usual_dates.SLIP, serializers.SlipTerms.read(request), vars(slip))
        return self.show(drafting.amend_draft(actor=self.caller, slip=slip, **terms))

    def destroy(self, request: Request, **_: Any) -> Response:
        """Discards a draft."""
        drafting.discard_draft(actor=self.caller, slip=self.get_object())
        return Response(status=204)

    @extend_schema(request=serializers.SlipChange)
    @action(detail=True, methods=["post"])
    def changes(self, request: Request, **_: Any) -> Response:
        """Says what the draft does to one rule, in place of what it said of that rule before."""
        drafting.set_change(actor=self.caller, slip=self.get_object(), **serializers.SlipChange.read(request))
        return self.show(self.get_object())

    @extend_schema(request=serializers.DroppedChange)
    @action(detail=True, methods=["post"], url_path="drop-change")
    def drop_change(self, request: Request, **_: Any) -> Response:
        """Takes one rule out of the draft."""
        slip = self.get_object()
        rule = get_object_or_404(slip.book.rules, **serializers.DroppedChange.read(request))
        drafting.drop_change(actor=self.caller, slip=slip, rule=rule)
        return self.show(self.get_object())

    @extend_schema(responses={(200, "application/pdf"): OpenApiTypes.BINARY})
    @action(detail=True, parser_classes=[MultiPartParser])
    def pdf(self, request: Request, **_: Any) -> FileResponse:
        """The slip as it was issued, if its PDF has been attached."""
        slip = self.get_object()
        return uploads.response(slip.pdf, f"correction-slip-{slip.number}")

    @extend_schema(request=serializers.SlipPdf)
    @pdf.mapping.put
    def attach_pdf(self, request: Request, **_: Any) -> Response:
        slip = self.get_object()
        check_editor(self.caller)
        stored = uploads.store(serializers.SlipPdf.read(request)["file"].read(), uploads.PDF)
        return self.show(publishing.attach_pdf(actor=self.caller, slip=slip, pdf=stored))

    @extend_schema(request=serializers.SlipPublication)
    @action(detail=True, methods=["post"])
    def publish(self, request: Request, **_: Any) -> Response:
        """Publishes a draft, and puts it to operating staff."""
        slip, body = self.get_object(), serializers.SlipPublication.read(request)
        return self.show(publishing.publish(actor=self.caller, slip=slip, **body))

    @extend_schema(request=serializers.SlipRedating)
    @action(detail=True, methods=["post"])
    def redate(self, request: Request, **_: Any) -> Response:
        """Corrects a published slip's dates. The mistaken ones stay on record."""
        slip = self.get_object()
        body = check_near(usual_dates.SLIP, serializers.SlipRedating.read(request), vars(slip))
        return self.show(redating.redate(actor=self.caller, slip=slip, **body))

    @extend_schema(request=None)
    @action(detail=True, methods=["post"])
    def circulate(self, request: Request, **_: Any) -> Response:
        """Puts a shipped slip to operating staff."""
        return self.show(publishing.circulate(actor=self.caller, slip=self.get_object()))

    @extend_schema(request=None, responses=serializers.AcknowledgementSerializer)
    @action(detail=True, methods=["post"])
    def acknowledge(self, request: Request, **_: Any) -> Response:
        """The caller has read the slip. Harmless to repeat."""
        acknowledgement = publishing.acknowledge(actor=self.caller, slip=self.get_object())
        return Response(serializers.AcknowledgementSerializer(acknowledgement).data)


class Wording(APIView):
    access = EDITORS

    @extend_schema(request=serializers.OfficialWording, responses=serializers.ClauseSerializer)
    def put(self, request: Request, pk: int) -> Response:
        """Sets a clause's official wording. To change the rule itself, enter a slip."""
        actor = caller(request)
        clause = get_object_or_404(Clause, pk=pk, version__in=RuleVersion.objects.visible_to(actor))
        publishing.set_wording(actor=actor, clause=clause, **serializers.OfficialWording.read(request))
        clause.refresh_from_db()
        return Response(serializers.ClauseSerializer(clause).data)


class AcknowledgementFilter(OfPerson):
    slip_id = IdFilter("slip")
    circular_id = IdFilter("circular")
    of_circulars = YesNoFilter("slip", lookup_expr="isnull")
    voided = YesNoFilter("voiding", lookup_expr="isnull", exclude=True)


class Acknowledgements(Scoped[Acknowledgement], mixins.ListModelMixin):
    """Who acknowledged which slip, and when. Those of circulars, and voided ones, must be asked for."""

    access = SIGNED_IN
    queryset = Acknowledgement.objects.select_related(*RELATED).order_by("id")
    serializer_class = serializers.AcknowledgementSerializer
    filterset_class = AcknowledgementFilter

    def filter_queryset(self, queryset: Any) -> Any:
        if self.action != "list":
            return queryset
        asked = self.request.query_params
        if not (asked.get("circular_id") or asked.get("of_circulars")):
            queryset = queryset.filter(circular=None)
        return super().filter_queryset(queryset if asked.get("voided") else queryset.not_voided())

    @extend_schema(request=ReasonToVoid)
    @action(detail=True, methods=["post"])
    def void(self, request: Request, **_: Any) -> Response:
        """It then counts as never given, and is owed again."""
        given = self.get_object()
        check_void_acknowledgement(self.caller, given)
        acknowledging.void(acknowledgement=given, **ReasonToVoid.read_signed(request))
        return self.show(self.get_object())


router = SimpleRouter()
router.register("rules", Rules)
router.register("slips", Slips)
router.register("circulars", Circulars)
router.register("acknowledgements", Acknowledgements)
urlpatterns = [*router.urls, path("clauses/<int:pk>/wording/", Wording.as_view())]
