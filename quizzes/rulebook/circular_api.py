"""Circulars, and the register that they share with slips."""

from typing import Any, TypeVar

from django.http import FileResponse, HttpResponse
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema
from rest_framework import viewsets
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from core import uploads
from core.api import OnePage
from core.staff.access import SIGNED_IN
from core.staff.api.base import Scoped
from core.staff.authority import require_anywhere
from quizzes.rulebook import circular_serializers as serializers
from quizzes.rulebook import circulation, sheet
from quizzes.rulebook.models import ISSUERS, Circular, Slip
from quizzes.rulebook.permissions import RECORDERS, check_in_circulation, check_void_circular
from quizzes.rulebook.questions import Question
from quizzes.rulebook.serializers import AcknowledgementSerializer
from quizzes.rulebook.services import acknowledging, circulars

D = TypeVar("D", bound=Slip | Circular)
RELATED = ("slip", "person", "signature", "voiding")
_PDF = {(200, "application/pdf"): OpenApiTypes.BINARY}


class WithRegister(Scoped[D]):
    @extend_schema(parameters=[serializers.OfOneStation], responses=serializers.AcknowledgementRow(many=True))
    @action(detail=True)
    def register(self, request: Request, **_: Any) -> Response:
        """Those of the caller's staff whom it is for, and whether each has acknowledged it."""
        document = self.get_object()
        require_anywhere(self.caller, *circulation.REGISTER_READERS)
        if document.circulated_at is None:
            check_in_circulation(document)
        staff = circulation.register_of(document, self.caller)
        station = serializers.OfOneStation.read(request).get("station")
        return self.show_page(
            staff.filter(place=station) if station else staff, serializers.AcknowledgementRow
        )

    @extend_schema(parameters=[serializers.OfOneStation], responses=_PDF)
    @action(detail=True, url_path="register/sheet")
    def sheet(self, request: Request, **_: Any) -> HttpResponse:
        """The sheet to sign, with a page for each station."""
        document = self.get_object()
        require_anywhere(self.caller, *circulation.REGISTER_READERS)
        return sheet.response(document, self.caller, **serializers.OfOneStation.read(request))

    @extend_schema(
        request=serializers.SignaturesOnPaper, responses={201: AcknowledgementSerializer(many=True)}
    )
    @action(
        detail=True, methods=["post"], url_path="register/paper", pagination_class=OnePage, filter_backends=[]
    )
    def paper(self, request: Request, **_: Any) -> Response:
        """Records signatures from paper. Whoever has already acknowledged it is left out."""
        document = self.get_object()
        require_anywhere(self.caller, *RECORDERS)
        given = acknowledging.record_paper(
            document=document, **serializers.SignaturesOnPaper.read_signed(request)
        )
        saved = document.acknowledgements.filter(signature=given[0].signature).order_by("pk")
        return self.show_page(saved.select_related(*RELATED), AcknowledgementSerializer, 201)


class Circulars(WithRegister[Circular], viewsets.ReadOnlyModelViewSet[Circular]):
    """Safety circulars and drives that are for the caller, or for a place in their charge."""

    access = SIGNED_IN
    queryset = Circular.objects.select_related("signature", "voiding")
    serializer_class = serializers.CircularSerializer

    @extend_schema(request=serializers.NewCircular, responses={201: serializers.CircularSerializer})
    def create(self, request: Request) -> Response:
        """Signs it, and puts it to its staff."""
        require_anywhere(self.caller, *ISSUERS)
        body = serializers.NewCircular.read_signed(request)
        signer, body["questions"] = body.pop("signer"), [Question(**each) for each in body["questions"]]
        if "pdf" in body:
            body["pdf"] = uploads.store(body["pdf"].read(), uploads.PDF)
        return self.show(circulars.issue(signer=signer, terms=circulars.Terms(**body)), 201)

    @extend_schema(responses=_PDF)
    @action(detail=True)
    def pdf(self, request: Request, **_: Any) -> FileResponse:
        circular = self.get_object()
        return uploads.response(circular.pdf, f"circular-{circular.pk}")

    @extend_schema(request=serializers.CircularAnswers, responses=AcknowledgementSerializer)
    @action(detail=True, methods=["post"])
    def acknowledge(self, request: Request, **_: Any) -> Response:
        """The caller has read it. A wrong answer is refused and counted. Harmless to repeat."""
        circular, body = self.get_object(), serializers.CircularAnswers.read(request)
        return Response(
            AcknowledgementSerializer(
                acknowledging.acknowledge(actor=self.caller, document=circular, **body)
            ).data
        )

    @extend_schema(request=serializers.ReasonToVoid)
    @action(detail=True, methods=["post"])
    def void(self, request: Request, **_: Any) -> Response:
        circular = self.get_object()
        check_void_circular(self.caller, circular)
        circulars.void(circular=circular, **serializers.ReasonToVoid.read_signed(request))
        return self.show(self.get_object())
