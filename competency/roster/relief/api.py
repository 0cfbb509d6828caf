from typing import Any

from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from competency.roster.duties.serializers import DutySerializer, ready_to_show
from competency.roster.models import Duty, Route
from competency.roster.relief import openings, services
from competency.roster.relief.queries import offer_for
from competency.roster.relief.serializers import Relief, ReliefOfferSerializer
from competency.roster.stations import permissions
from core.api import Day, Input
from core.staff.access import SIGNED_IN, caller
from core.staff.api.base import Scoped, Visible
from core.staff.models import Place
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
