from typing import Any

from django_filters import rest_framework as filters
from drf_spectacular.utils import extend_schema
from rest_framework import viewsets
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.routers import SimpleRouter

from competency.roster.absences.queries import effect_of
from competency.roster.applications import asking, queries, serializers, services
from competency.roster.applications.permissions import check_step
from competency.roster.applications.rules import Step
from competency.roster.applications.serializers import ApplicationSerializer
from competency.roster.models import Application, ApplicationQuerySet, ApplicationState, Duty, Route
from competency.roster.relief.openings import Opening
from competency.roster.relief.proposal import propose
from competency.roster.relief.proposal_api import ReliefProposal, choices_among
from competency.roster.stations.filters import PersonAndStation
from core.staff.access import SIGNED_IN
from core.staff.api.base import Scoped


class ApplicationFilters(PersonAndStation):
    state = filters.ChoiceFilter(choices=ApplicationState.choices)


class Applications(Scoped[Application], viewsets.ReadOnlyModelViewSet[Application]):
    """Applications for leave or a mutual exchange: one's own, and those that one may decide."""

    access = SIGNED_IN
    queryset = Application.objects.all()
    serializer_class = ApplicationSerializer
    filterset_class = ApplicationFilters

    def get_queryset(self) -> ApplicationQuerySet:
        return queries.in_full().filter(pk__in=super().get_queryset().values("pk"))

    @extend_schema(request=serializers.LeaveAsked, responses={201: ApplicationSerializer})
    @action(detail=False, methods=["post"])
    def leave(self, request: Request) -> Response:
        return self.show(asking.ask_leave(actor=self.caller, **serializers.LeaveAsked.read(request)), 201)

    @extend_schema(
        parameters=[serializers.DutyToExchange], responses=serializers.ColleagueDutySerializer(many=True)
    )
    @action(detail=False, filter_backends=())
    def colleagues(self, request: Request) -> Response:
        """The duties for which one's own can be exchanged."""
        asked = serializers.DutyToExchange.read(request)
        duty = asking.own_duty(self.caller, asked["duty"])
        offered = queries.offered_for(duty, asked.get("day", duty.day))
        return self.show_page(offered, serializers.ColleagueDutySerializer)

    @extend_schema(request=serializers.ExchangeAsked, responses={201: ApplicationSerializer})
    @action(detail=False, methods=["post"])
    def exchange(self, request: Request) -> Response:
        asked = serializers.ExchangeAsked.read(request)
        made = asking.ask_exchange(actor=self.caller, duty=asked["duty"], other=Duty(pk=asked["other"]))
        return self.show(made, 201)

    @extend_schema(request=None)
    @action(detail=True, methods=["post"])
    def agree(self, request: Request, **_: Any) -> Response:
        return self.show(services.agree(actor=self.caller, application=self.get_object()))

    @extend_schema(request=None)
    @action(detail=True, methods=["post"])
    def decline(self, request: Request, **_: Any) -> Response:
        return self.show(services.decline(actor=self.caller, application=self.get_object()))

    @extend_schema(request=None)
    @action(detail=True, methods=["post"])
    def withdraw(self, request: Request, **_: Any) -> Response:
        return self.show(services.withdraw(actor=self.caller, application=self.get_object()))

    @extend_schema(request=serializers.ApplicationRefusal)
    @action(detail=True, methods=["post"])
    def refuse(self, request: Request, **_: Any) -> Response:
        application, entered = self.get_object(), serializers.ApplicationRefusal.read(request)
        return self.show(services.refuse(actor=self.caller, application=application, **entered))

    @extend_schema(responses=ReliefProposal)
    @action(detail=True)
    def proposal(self, request: Request, **_: Any) -> Response:
        """The shifts that granting would leave unmanned, with relievers for them. An exchange has none."""
        found = self._openings(application := self.get_object())
        proposal = propose(self.caller, found, without=[application.person_id])
        return Response(ReliefProposal({"unmanned": len(found), "shifts": proposal.shifts}).data)

    @extend_schema(request=serializers.ApplicationGrant)
    @action(detail=True, methods=["post"])
    def grant(self, request: Request, **_: Any) -> Response:
        """Enters the leave with these relievers, or swaps the two duties. All of it is done, or none."""
        found = self._openings(application := self.get_object())
        relievers = choices_among(
            self.caller, found, serializers.ApplicationGrant.read(request).get("shifts", [])
        )
        return self.show(
            services.grant(actor=self.caller, application=application, relievers=relievers, route=Route.API)
        )

    def _openings(self, application: Application) -> list[Opening]:
        check_step(self.caller, application, Step.GRANT)
        if application.is_exchange:
            return []
        return effect_of(
            self.caller, application.person, application.first_day, application.last_day
        ).openings


router = SimpleRouter()
router.register("applications", Applications, "application")
urlpatterns = router.urls
