from typing import Any

from django.db.models import QuerySet
from drf_spectacular.utils import extend_schema, extend_schema_view
from rest_framework import serializers, viewsets
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.routers import SimpleRouter

from core.api import Day, Input
from core.audit import heads, services
from core.audit.models import Entry, Verification
from core.staff.access import caller
from core.staff.roles import Role
from dfcc_training.portal.ledger import reading


class LedgerEntrySerializer(serializers.ModelSerializer[Entry]):
    record = serializers.SerializerMethodField(
        help_text="Its fields as entered, without keys, secrets or grades."
    )

    class Meta:
        model = Entry
        exclude = ["data"]

    def get_record(self, entry: Entry) -> dict[str, Any]:
        return reading.shown_fields(entry)


class LedgerEntryQuery(Input):
    q = serializers.CharField(required=False, max_length=100)
    subject = serializers.CharField(source="kind", required=False, max_length=60)
    since = Day(required=False)
    until = Day(required=False)


class LedgerVerificationSerializer(serializers.ModelSerializer[Verification]):
    faults = serializers.SerializerMethodField(help_text="Those within the caller's scope.")

    class Meta:
        model = Verification
        fields = ["id", "asked_at", "given", "finished_at", "head", "chain_whole", "fault_count", "faults"]

    def get_faults(self, verification: Verification) -> list[str]:
        if not verification.fault_count:
            return []
        return [str(each) for each in reading.findings_for(caller(self.context["request"]), verification)]


class LedgerVerifyInput(Input):
    head = serializers.CharField(required=False, max_length=200, help_text="NUMBER:HASH, from a mail.")


@extend_schema_view(list=extend_schema(parameters=[LedgerEntryQuery]))
class Entries(viewsets.ReadOnlyModelViewSet[Entry]):
    access = (Role.AUDITOR,)
    queryset = Entry.objects.none()
    serializer_class = LedgerEntrySerializer

    def get_queryset(self) -> QuerySet[Entry]:
        entries = reading.entries_for(caller(self.request))
        return reading.matching(entries, **LedgerEntryQuery.read(self.request))


class Verifications(viewsets.ReadOnlyModelViewSet[Verification]):
    access = reading.LEDGER_READERS
    queryset = Verification.objects.order_by("-pk")
    serializer_class = LedgerVerificationSerializer

    @extend_schema(
        request=LedgerVerifyInput,
        responses={201: LedgerVerificationSerializer, 202: LedgerVerificationSerializer},
    )
    def create(self, request: Request) -> Response:
        """Verifies now. With 202 a job will do it: fetch the verification until it has `finished_at`."""
        head = LedgerVerifyInput.read(request).get("head")
        verification = services.ask(given=[heads.parse(head)] if head else [])
        return Response(self.get_serializer(verification).data, 201 if verification.finished_at else 202)


router = SimpleRouter()
router.register("ledger/entries", Entries, basename="ledger-entry")
router.register("ledger/verifications", Verifications, basename="ledger-verification")
urlpatterns = router.urls
