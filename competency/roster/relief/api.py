from typing import Any

from django.db.models import F
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from competency.roster.duties.serializers import DutySerializer, ready_to_show
from competency.roster.models import Duty, ReserveKind, Route, reserve_kind
from competency.roster.relief import openings, reserves, services
from competency.roster.relief.queries import offer_for
from competency.roster.relief.serializers import Relief, ReliefOfferSerializer
from competency.roster.stations import permissions
from core.api import Day, Input
from core.staff.access import SIGNED_IN, caller
from core.staff.api.base import EmployeeId, Scoped, Visible
from core.staff.models import Person, Place
from core.staff.posts import Cadre


class WhichPost(Input):
    station = Visible(queryset=Place.objects.stations())
    day = Day()
    code = serializers.CharField(max_length=4)
    cadre = serializers.ChoiceField(Cadre.choices)


class PostRelief(WhichPost, Relief):
    """An unmanned shift, and who is to fill it."""


class EmptyPostRelief(APIView):
    access = permissions.WRITERS

    @extend_schema(parameters=[WhichPost], responses=ReliefOfferSerializer)
    def get(self, request: Request) -> Response:
        """Who could fill this unmanned shift, the best first."""
        post = WhichPost.read(request)
        permissions.check_keeper(caller(request), post["station"])
        return Response(
            ReliefOfferSerializer(offer_for(caller(request), openings.of_empty_post(**post))).data
        )

    @extend_schema(request=PostRelief, responses={201: DutySerializer})
    def post(self, request: Request) -> Response:
        """Gives the post, if it is still empty."""
        duty = services.fill_post(actor=caller(request), route=Route.API, **PostRelief.read(request))
        return Response(DutySerializer(ready_to_show([duty])[0]).data, 201)


class DutyRelief(Scoped[Duty]):
    access = SIGNED_IN
    queryset = Duty.objects.select_related("person", "station")

    @extend_schema(responses=ReliefOfferSerializer)
    @action(detail=True, url_path="relief")
    def offer(self, request: Request, **_: Any) -> Response:
        """Who could take the post of this duty, the best first."""
        opening = openings.check_give(self.caller, self.get_object())
        return Response(ReliefOfferSerializer(offer_for(self.caller, opening)).data)

    @extend_schema(request=Relief, responses={201: DutySerializer})
    @action(detail=True, methods=["post"])
    def relieve(self, request: Request, **_: Any) -> Response:
        """Gives this duty to a reliever, if it is stopped or its person stayed on while not cleared."""
        duty, terms = self.get_object(), Relief.read(request)
        relief = services.relieve(actor=self.caller, duty=duty, route=Route.API, **terms)
        return Response(DutySerializer(ready_to_show([relief])[0]).data, 201)


class StationReserve(Input):
    employee_id = EmployeeId(source="person")
    kind = serializers.ChoiceField(ReserveKind.choices, allow_null=True, help_text="Null for regular staff.")


class Reserves(Scoped[Person]):
    """Leave reserves and rest givers."""

    access = permissions.WRITERS
    queryset = Person.objects.all()
    filter_backends = ()
    serializer_class = StationReserve

    def list(self, request: Request) -> Response:
        marked = (
            Person.objects.visible_to(self.caller)
            .in_service()
            .filter(reserve__place=F("place"), reserve__kind__gt="")
        )
        page = self.paginate_queryset(marked.select_related("reserve").order_by("employee_id")) or []
        rows = [{"person": person, "kind": reserve_kind(person)} for person in page]
        return self.get_paginated_response(StationReserve(rows, many=True).data)

    @extend_schema(responses={200: StationReserve})
    def create(self, request: Request) -> Response:
        """Says what a person is at their present posting."""
        terms = StationReserve.read(request)
        reserves.set_reserves(actor=self.caller, kinds={terms["person"]: terms["kind"] or ""})
        return Response(StationReserve(terms).data)
