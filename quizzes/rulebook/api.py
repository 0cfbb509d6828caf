from typing import Any

from django_filters import rest_framework as filters
from drf_spectacular.utils import extend_schema, extend_schema_view
from rest_framework import mixins, viewsets
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.routers import SimpleRouter

from core.staff.access import SIGNED_IN
from core.staff.api.base import Scoped
from quizzes.rulebook import serializers
from quizzes.rulebook.models import Acknowledgement, RuleVersion, Slip
from quizzes.rulebook.searching import search
from quizzes.rulebook.services import drafting, publishing


@extend_schema_view(list=extend_schema(parameters=[serializers.RulesQuery]))
class Rules(Scoped[RuleVersion], mixins.ListModelMixin):
    """Each rule as in force on a day. A digest is a study aid, not the official wording."""

    access = SIGNED_IN
    queryset = RuleVersion.objects.for_reading()
    serializer_class = serializers.RuleSerializer

    def filter_queryset(self, queryset: Any) -> Any:
        query = serializers.RulesQuery.read(self.request)
        return [found.version for found in search(queryset.in_force_on(query["on"]), query["q"])]


class Slips(Scoped[Slip], viewsets.ReadOnlyModelViewSet[Slip]):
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

    @extend_schema(request=serializers.SlipPublication)
    @action(detail=True, methods=["post"])
    def publish(self, request: Request, **_: Any) -> Response:
        """Publishes a draft, and puts it to operating staff."""
        slip, body = self.get_object(), serializers.SlipPublication.read(request)
        return self.show(publishing.publish(actor=self.caller, slip=slip, **body))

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


class AcknowledgementFilter(filters.FilterSet):  # type: ignore[misc]
    employee_id = filters.CharFilter("person__employee_id", "iexact")
    slip_id = filters.ModelChoiceFilter("slip", queryset=Slip.objects.circulated())


class Acknowledgements(Scoped[Acknowledgement], mixins.ListModelMixin):
    """Who acknowledged which slip, and when."""

    access = SIGNED_IN
    queryset = Acknowledgement.objects.select_related("slip", "person").order_by("id")
    serializer_class = serializers.AcknowledgementSerializer
    filterset_class = AcknowledgementFilter


router = SimpleRouter()
router.register("rules", Rules)
router.register("slips", Slips)
router.register("acknowledgements", Acknowledgements)
urlpatterns = router.urls
