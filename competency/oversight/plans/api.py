from typing import Any

from django.db.models import QuerySet
from drf_spectacular.utils import extend_schema
from rest_framework import viewsets
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.routers import SimpleRouter

from competency.oversight.models import Action
from competency.oversight.plans import permissions, services
from competency.oversight.plans import serializers as shapes
from competency.oversight.plans.evidence import evidence_for
from core.api import OnePage
from core.api.filters import OfPerson, YesNoFilter
from core.staff.access import SIGNED_IN
from core.staff.api.base import Scoped


class PlanActionFilters(OfPerson):
    open = YesNoFilter(method="among")
    overdue = YesNoFilter(method="among")

    class Meta:
        model = Action
        fields = ["person", "remedy"]

    def among(self, rows: QuerySet[Action], name: str, wanted: bool) -> QuerySet[Action]:
        such = Action.objects.open() if name == "open" else Action.objects.overdue()
        return (rows.filter if wanted else rows.exclude)(pk__in=such.values("pk"))


class PlanActions(Scoped[Action], viewsets.ReadOnlyModelViewSet[Action]):
    """The actions of development plans. A failed assessment, exam or refresher opens its own."""

    access = SIGNED_IN
    queryset = Action.objects.for_listing()
    serializer_class = shapes.PlanActionSerializer
    filterset_class = PlanActionFilters

    @extend_schema(request=shapes.NewPlanAction)
    def create(self, request: Request) -> Response:
        made = services.add_action(actor=self.caller, **shapes.NewPlanAction.read(request))
        return self.show(self.get_queryset().get(pk=made.pk), 201)

    @extend_schema(request=shapes.PlanActionChange)
    @action(detail=True, methods=["post"])
    def change(self, request: Request, **_: Any) -> Response:
        """What is left out stays as it is."""
        found = self.get_object()
        terms = shapes.PlanActionChange.read(request)
        owner, due_on = terms.get("owner", found.owner), terms.get("due_on", found.due_on)
        return self.show(services.change_action(actor=self.caller, action=found, owner=owner, due_on=due_on))

    @extend_schema(responses=shapes.PlanEvidence)
    @action(detail=True)
    def evidence(self, request: Request, **_: Any) -> Response:
        """What has been done since it opened. Only while it is open."""
        found = self.get_object()
        permissions.check_open(found)
        return Response(shapes.PlanEvidence(evidence_for([found])[found.pk]).data)

    @extend_schema(request=shapes.PlanClosing, responses=serializer_class(many=True), filters=False)
    @action(detail=False, methods=["post"], pagination_class=OnePage)
    def close(self, request: Request) -> Response:
        """Actions of one person, under one signature."""
        closures = services.close(**shapes.PlanClosing.read_signed(request))
        closed = self.get_queryset().filter(pk__in=[each.action_id for each in closures])
        return self.show_page(closed, self.serializer_class)

    @extend_schema(request=shapes.PlanActionVoiding)
    @action(detail=True, methods=["post"])
    def void(self, request: Request, **_: Any) -> Response:
        """Voiding a closed action takes back its closure: a copy of it opens."""
        services.void(action=self.get_object(), **shapes.PlanActionVoiding.read_signed(request))
        return self.show(self.get_object())


router = SimpleRouter()
router.register("plan-actions", PlanActions)
urlpatterns = router.urls
