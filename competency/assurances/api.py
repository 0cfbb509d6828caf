from dataclasses import replace
from typing import Any

from django.http.response import HttpResponseBase
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema
from rest_framework import viewsets
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.routers import SimpleRouter

from competency.assurances import permissions, queries, register, serializers
from competency.assurances.models import DECLARATION, Assurance, ShortLearning, WorkingRules
from competency.assurances.services import signing, voiding, working_rules
from core import uploads
from core.api import OnePage
from core.api.filters import FilterSet, IdFilter, OfPerson
from core.staff.access import SIGNED_IN
from core.staff.api.base import Scoped

_RELATED = ("station", "signature", "voiding")
_PDF = {(200, "application/pdf"): OpenApiTypes.BINARY}


class _AtStation(FilterSet):
    station = IdFilter()


class _OfPersonAtStation(OfPerson):
    station = IdFilter()


class _Records(Scoped[Any], viewsets.ReadOnlyModelViewSet[Any]):
    access = SIGNED_IN

    @extend_schema(request=serializers.AssuranceVoid)
    @action(detail=True, methods=["post"])
    def void(self, request: Request, **_: Any) -> Response:
        """It was entered by mistake. It counts as never entered, and stays on record."""
        record = self.get_object()
        permissions.check_void(self.caller, record)
        voiding.void(record=record, **serializers.AssuranceVoid.read_signed(request))
        return self.show(self.get_object())


class Editions(_Records):
    """The editions and amendments of each station's working rules."""

    queryset = WorkingRules.objects.select_related(*_RELATED)
    serializer_class = serializers.WorkingRulesSerializer
    filterset_class = _AtStation

    @extend_schema(request={"multipart/form-data": serializers.NewWorkingRules})
    def create(self, request: Request) -> Response:
        terms = serializers.NewWorkingRules.read_signed(request)
        permissions.check_keep_rules(self.caller, terms["station"])
        terms["pdf"] = uploads.store(terms["pdf"].read(), uploads.PDF)
        return self.show(working_rules.publish(**terms), 201)

    @extend_schema(responses=_PDF)
    @action(detail=True)
    def pdf(self, request: Request, **_: Any) -> HttpResponseBase:
        edition = self.get_object()
        return uploads.response(edition.pdf, edition.file_name)


class Assurances(_Records):
    """A person has signed that they understand a station's working rules."""

    queryset = Assurance.objects.select_related("person", *_RELATED)
    serializer_class = serializers.AssuranceSerializer
    filterset_class = _OfPersonAtStation

    @extend_schema(parameters=[serializers.WhichStation], responses=serializers.AssuranceReviewSerializer)
    @action(detail=False, pagination_class=None, filter_backends=[])
    def review(self, request: Request) -> Response:
        """What the caller would sign at this station."""
        station = serializers.WhichStation.read(request)["station"]
        permissions.check_sign_own(self.caller, station)
        shown = {
            "declaration": DECLARATION,
            "reviewed": signing.digest_of_rules(station),
            "rules": queries.to_read(station),
            "signatory": queries.signatory(self.caller, station),
        }
        return Response(serializers.AssuranceReviewSerializer(shown).data)

    @extend_schema(request=serializers.OwnAssurance)
    def create(self, request: Request) -> Response:
        """The caller signs their own. Harmless to repeat."""
        terms = serializers.OwnAssurance.read_signed(request)
        signer = replace(terms["signer"], reviewed=terms.get("reviewed"))
        return self.show(signing.sign_own(signer=signer, station=terms["station"]), 201)

    @extend_schema(
        request=serializers.PaperAssurances, responses={201: serializers.AssuranceSerializer(many=True)}
    )
    @action(detail=False, methods=["post"], pagination_class=OnePage, filter_backends=[])
    def paper(self, request: Request) -> Response:
        """Records signatures made on paper: all of them, or none."""
        made = signing.record_paper(**serializers.PaperAssurances.read_signed(request))
        return self.show_page(made, serializers.AssuranceSerializer, 201)

    @extend_schema(
        parameters=[serializers.WhichStation], responses=serializers.SignatorySerializer(many=True)
    )
    @action(detail=False, filter_backends=[])
    def signatories(self, request: Request) -> Response:
        """Those posted, rostered or learning at a station. Whoever has yet to sign comes first."""
        station = serializers.WhichStation.read(request)["station"]
        permissions.check_read_register(self.caller, station)
        return self.show_page(queries.signatories_at(station), serializers.SignatorySerializer)

    @extend_schema(parameters=[serializers.WhichRegister], responses=_PDF)
    @action(detail=False, pagination_class=None, filter_backends=[])
    def register(self, request: Request) -> HttpResponseBase:
        return register.response(self.caller, **serializers.WhichRegister.read(request))


class ShortLearnings(_Records):
    """The TI lets someone sign a first assurance after fewer days of learning duty."""

    queryset = ShortLearning.objects.select_related("person", *_RELATED)
    serializer_class = serializers.ShortLearningSerializer
    filterset_class = _OfPersonAtStation

    @extend_schema(request=serializers.NewShortLearning)
    def create(self, request: Request) -> Response:
        return self.show(signing.shorten_learning(**serializers.NewShortLearning.read_signed(request)), 201)


router = SimpleRouter()
router.register("working-rules", Editions)
router.register("assurances", Assurances)
router.register("short-learnings", ShortLearnings)
urlpatterns = router.urls
