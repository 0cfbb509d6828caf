from typing import Any

from django.db.models import QuerySet
from drf_spectacular.utils import extend_schema, extend_schema_view
from rest_framework import mixins, viewsets
from rest_framework.decorators import action
from rest_framework.parsers import MultiPartParser
from rest_framework.request import Request
from rest_framework.response import Response

from competency.certificates.api import serializers
from competency.certificates.models import Certificate, Standing, Suspension, VoidRequest
from competency.certificates.services import correcting, issuing, paper, suspending, withdrawing
from core import uploads
from core.api import OnePage
from core.api.filters import OfPerson
from core.staff.access import SIGNED_IN
from core.staff.api.base import Scoped


@extend_schema_view(list=extend_schema(parameters=[serializers.RegisterQuery]))
class Register(Scoped[Standing], mixins.ListModelMixin):
    """Operating staff in service, those whose validity ends soonest first. Ask `eligibility` about a duty."""

    access = SIGNED_IN
    queryset = Standing.objects.all()
    serializer_class = serializers.StandingSerializer

    def filter_queryset(self, queryset: Any) -> QuerySet[Standing, Any]:
        query = serializers.RegisterQuery.read(self.request)
        found = queryset.listed_under(query.pop("status")) if "status" in query else queryset.with_status()
        listed: QuerySet[Standing] = found.in_service().matching(**query).most_urgent_first()
        return listed.select_related("person")


class Certificates(Scoped[Certificate], viewsets.ReadOnlyModelViewSet[Certificate]):
    access = SIGNED_IN
    queryset = (
        Certificate.objects.with_state()
        .select_related("revocation__signature", "voiding__signature", "voiding__countersignature")
        .select_related("replaces", "replaced")
        .prefetch_related("extensions__signature", "extensions__endorsements__signature")
    )
    serializer_class = serializers.CertificateSerializer
    filterset_class = OfPerson

    @extend_schema(
        request=serializers.IssueInput, responses={201: serializers.CertificateSerializer(many=True)}
    )
    @action(detail=False, methods=["post"], pagination_class=OnePage, filter_backends=[])
    def issue(self, request: Request) -> Response:
        """Issues one certificate or a batch, under one signature."""
        terms = serializers.IssueInput.read_signed(request)
        terms["candidates"] = [issuing.Candidate(**each) for each in terms["candidates"]]
        issued = self.get_queryset().filter(signature=issuing.issue(**terms)[0].signature).order_by("id")
        return self.show_page(issued, self.serializer_class, 201)

    @extend_schema(request=serializers.PaperInput, responses={201: serializers.CertificateSerializer})
    @action(detail=False, methods=["post"], parser_classes=[MultiPartParser])
    def paper(self, request: Request) -> Response:
        """Records a paper certificate, with its scan."""
        entry = serializers.PaperInput.read_signed(request)
        signer, person = entry.pop("signer"), entry.pop("person")
        entry["scan"] = uploads.store(entry["scan"].read(), uploads.SCANS)
        certificate = paper.record_paper(signer=signer, person=person, paper=paper.Paper(**entry))
        return self.show(self.get_queryset().get(pk=certificate.pk), 201)

    @extend_schema(request=serializers.ReasonInput)
    @action(detail=True, methods=["post"])
    def revoke(self, request: Request, **_: Any) -> Response:
        withdrawing.revoke(certificate=self.get_object(), **serializers.ReasonInput.read_signed(request))
        return self.show(self.get_object())

    @extend_schema(
        request=serializers.ReasonInput,
        responses={200: serializers.CertificateSerializer, 202: serializers.CertificateSerializer},
    )
    @action(detail=True, methods=["post"])
    def void(self, request: Request, **_: Any) -> Response:
        """Answers 202 where the void waits for the safety officer."""
        act = withdrawing.void(certificate=self.get_object(), **serializers.ReasonInput.read_signed(request))
        return self.show(self.get_object(), 202 if isinstance(act, VoidRequest) else 200)

    @extend_schema(
        request=serializers.CertificateCorrectionInput,
        responses={201: serializers.CertificateSerializer, 202: serializers.CertificateSerializer},
    )
    @action(detail=True, methods=["post"])
    def correct(self, request: Request, **_: Any) -> Response:
        """Gives the corrected certificate, or 202 and the present one if the safety officer must sign."""
        certificate, entry = self.get_object(), serializers.CertificateCorrectionInput.read_signed(request)
        signer, reason = entry.pop("signer"), entry.pop("reason")
        details = correcting.Details(**entry)
        correction = correcting.correct(
            signer=signer, certificate=certificate, details=details, reason=reason
        )
        if correction.request:
            return self.show(certificate, 202)
        return self.show(self.get_queryset().get(replaces__correction=correction), 201)


class Suspensions(Scoped[Suspension], viewsets.ReadOnlyModelViewSet[Suspension]):
    access = SIGNED_IN
    queryset = Suspension.objects.select_related("person", "signature", "reinstatement__signature")
    serializer_class = serializers.SuspensionSerializer
    filterset_class = OfPerson

    @extend_schema(request=serializers.SuspensionInput)
    def create(self, request: Request) -> Response:
        return self.show(suspending.suspend(**serializers.SuspensionInput.read_signed(request)), 201)

    @extend_schema(request=serializers.ReasonInput)
    @action(detail=True, methods=["post"])
    def reinstate(self, request: Request, **_: Any) -> Response:
        suspending.reinstate(suspension=self.get_object(), **serializers.ReasonInput.read_signed(request))
        return self.show(self.get_object())


class VoidRequests(Scoped[VoidRequest], viewsets.ReadOnlyModelViewSet[VoidRequest]):
    """Voids and corrections that wait for the safety officer."""

    access = SIGNED_IN
    queryset = (
        VoidRequest.objects.waiting()
        .select_related("signature", "refusal__signature", "correction")
        .order_by("id")
    )
    serializer_class = serializers.VoidRequestSerializer

    @extend_schema(request=serializers.VoidDecisionInput)
    @action(detail=True, methods=["post"])
    def decide(self, request: Request, **_: Any) -> Response:
        asked = self.get_object()
        withdrawing.decide_void(request=asked, **serializers.VoidDecisionInput.read_signed(request))
        return self.show(VoidRequest.objects.get(pk=asked.pk))
