from typing import Any

from django.db.models import QuerySet
from django.shortcuts import get_object_or_404
from drf_spectacular.utils import extend_schema
from rest_framework import serializers, viewsets
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from competency.roster.models import REFUSAL_REASONS, Duty, Handover, Route, SignOn, SignOnVoiding
from competency.roster.sign_on import paper, permissions, services, voiding
from competency.roster.stations.filters import PersonAndStation
from core.api import Input, Moment, YesNo
from core.api.filters import IdFilter, YesNoFilter
from core.api.paging import OnePage
from core.staff.access import SIGNED_IN
from core.staff.api.base import Scoped, Visible


class HandoverSerializer(serializers.ModelSerializer[Handover]):
    entered_by = serializers.CharField(source="entered_by.employee_id")
    entered_afterwards = serializers.BooleanField()

    class Meta:
        model = Handover
        fields = ["id", "at", "entered_at", "entered_by", "entered_afterwards", "from_paper"]


class SignOnVoidingSerializer(serializers.ModelSerializer[SignOnVoiding]):
    entered_by = serializers.CharField(source="entered_by.employee_id")
    handover = HandoverSerializer(allow_null=True, help_text="Null where the sign-on itself was voided.")

    class Meta:
        model = SignOnVoiding
        fields = ["at", "entered_by", "reason", "handover"]


class SignOnSerializer(serializers.ModelSerializer[SignOn]):
    employee_id = serializers.CharField(source="person.employee_id")
    station_code = serializers.CharField(source="station.code")
    entered_by = serializers.CharField(source="entered_by.employee_id")
    handover = HandoverSerializer(allow_null=True)
    allowed = serializers.BooleanField(
        source="verdict.allowed",
        allow_null=True,
        help_text="The gate's answer now, and null once handed over or voided."
        " Always false for one from paper that began while not cleared.",
    )
    from_paper = serializers.BooleanField()
    voided = serializers.SerializerMethodField()
    voidings = SignOnVoidingSerializer(many=True)
    reason = serializers.ChoiceField(REFUSAL_REASONS, source="verdict.reason", allow_null=True)

    class Meta:
        model = SignOn
        fields = [
            *("id", "duty", "employee_id", "station", "station_code", "at", "entered_by", "handover"),
            *("allowed", "reason", "from_paper", "entered_at", "voided", "voidings"),
        ]

    def get_voided(self, record: SignOn) -> bool:
        return record.stands_for_id is None

    def to_representation(self, record: SignOn) -> dict[str, Any]:
        shown = super().to_representation(record)
        for breach in record.breaches.all() if record.from_paper else ():
            if breach.starts_at == record.at:
                shown |= {"allowed": False, "reason": breach.reason}
        return shown


class NewSignOn(Input):
    duty = Visible(queryset=Duty.objects.all())


class NewHandover(Input):
    at = Moment(required=False, help_text="The real time of a forgotten handover. Left out, it is now.")


class PaperLine(Input):
    duty = Visible(queryset=Duty.objects.all())
    signed_on_at = Moment(required=False, help_text="Left out where the sign-on is already on record.")
    handed_over_at = Moment(required=False, help_text="Left out while the person is still on duty.")


class PaperLines(Input):
    lines = serializers.ListField(child=PaperLine(), min_length=1, max_length=paper.MOST_LINES)
    confirm = YesNo(required=False, help_text="The times refused as `unusual_time` are right.")


class SignOnVoid(Input):
    reason = serializers.CharField(max_length=2000)


class HandoverVoid(SignOnVoid):
    handover = serializers.IntegerField(min_value=1, max_value=2**62, help_text="Its id.")
    at = Moment(required=False, help_text="The real time. Left out, the person is on duty again.")


class SignOnFilters(PersonAndStation):
    duty = IdFilter()
    on_duty = YesNoFilter("is_open")
    voided = YesNoFilter("stands_for", "isnull")


class SignOns(Scoped[SignOn], viewsets.ReadOnlyModelViewSet[SignOn]):
    """A sign-on runs until its handover, whatever the duty's rostered end. Voided ones need `voided`."""

    access = SIGNED_IN
    queryset = SignOn.objects.select_related(
        "duty__person", "person", "station", "entered_by", "handover__entered_by"
    ).prefetch_related("breaches", "voidings__entered_by", "voidings__handover__entered_by")
    serializer_class = SignOnSerializer
    filterset_class = SignOnFilters

    def get_queryset(self) -> QuerySet[SignOn]:
        found = super().get_queryset()
        hides_voided = self.action == "list" and not self.request.query_params.get("voided")
        return found.filter(stands_for__isnull=False) if hides_voided else found

    def get_serializer(self, *args: Any, **options: Any) -> Any:
        if args:
            on_duty = [each for each in (args[0] if options.get("many") else args) if each.is_open]
            verdicts = services.verdicts_now([each.duty for each in on_duty], self.caller)
            for each, verdict in zip(on_duty, verdicts, strict=True):
                each.verdict = verdict
        return super().get_serializer(*args, **options)

    @extend_schema(request=NewSignOn)
    def create(self, request: Request) -> Response:
        """Asks the gate, for now to the duty's end. Asked again, it gives the same sign-on or 409."""
        return self.show(services.sign_on(actor=self.caller, route=Route.API, **NewSignOn.read(request)), 201)

    @extend_schema(request=NewHandover, responses=HandoverSerializer)
    @action(detail=True, methods=["post"], url_path="hand-over")
    def hand_over(self, request: Request, pk: str, **_: Any) -> Response:
        sign_on = get_object_or_404(SignOn.objects.within_reach_of(self.caller), pk=pk)
        handover = services.hand_over(actor=self.caller, sign_on=sign_on, **NewHandover.read(request))
        return Response(HandoverSerializer(handover).data)

    @extend_schema(request=PaperLines, responses={201: SignOnSerializer(many=True)})
    @action(detail=False, methods=["post"], url_path="paper", pagination_class=OnePage, filter_backends=[])
    def from_paper(self, request: Request, **_: Any) -> Response:
        """After an outage. All or nothing. Time worked while not cleared is recorded, as a breach."""
        given = PaperLines.read(request)
        lines = [paper.Line(**line) for line in given.pop("lines")]
        ids = [each.pk for each in paper.enter(actor=self.caller, lines=lines, **given)]
        records = list(self.get_queryset().filter(pk__in=ids).order_by("at", "pk"))
        return self.show_page(records, SignOnSerializer, 201)

    @extend_schema(request=SignOnVoid)
    @action(detail=True, methods=["post"])
    def void(self, request: Request, **_: Any) -> Response:
        """It was entered by mistake. It stays on record, and the duty can be signed on to again."""
        voiding.void_sign_on(actor=self.caller, sign_on=self._to_correct(), **SignOnVoid.read(request))
        return self.show(self.get_object())

    @extend_schema(request=HandoverVoid)
    @action(detail=True, methods=["post"], url_path="void-handover")
    def void_handover(self, request: Request, **_: Any) -> Response:
        """The handover is named, so that a repeat never voids the right one that followed."""
        record, given = self._to_correct(), HandoverVoid.read(request)
        handover = get_object_or_404(record.every_handover, pk=given.pop("handover"))
        voiding.void_handover(actor=self.caller, handover=handover, **given)
        return self.show(self.get_object())

    def _to_correct(self) -> SignOn:
        record: SignOn = self.get_object()
        permissions.check_correct(self.caller, record.duty)
        return record
