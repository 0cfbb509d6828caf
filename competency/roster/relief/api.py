from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from competency.roster import permissions
from competency.roster.api.duties import DutySerializer, Relief, ready_to_show
from competency.roster.models import Route
from competency.roster.relief import openings, services
from competency.roster.relief.finding import offer_for
from competency.roster.relief.serializers import ReliefOfferSerializer
from core.api import Day, Input
from core.staff.access import caller
from core.staff.api.base import Visible
from core.staff.models import Place
from core.staff.posts import Cadre


class WhichPost(Input):
    station = Visible(queryset=Place.objects.stations())
    day = Day()
    code = serializers.CharField(max_length=4)
    cadre = serializers.ChoiceField(Cadre.choices)


class PostRelief(WhichPost, Relief):
    """An empty post, and who is to fill it."""


class EmptyPostRelief(APIView):
    access = permissions.WRITERS

    @extend_schema(parameters=[WhichPost], responses=ReliefOfferSerializer)
    def get(self, request: Request) -> Response:
        """Who could fill this empty post, the best first."""
        post = WhichPost.read(request)
        permissions.to_roster(caller(request), post["station"])
        return Response(
            ReliefOfferSerializer(offer_for(caller(request), openings.of_empty_post(**post))).data
        )

    @extend_schema(request=PostRelief, responses={201: DutySerializer})
    def post(self, request: Request) -> Response:
        """Gives the post, if it is still empty."""
        duty = services.fill_post(actor=caller(request), route=Route.API, **PostRelief.read(request))
        return Response(DutySerializer(ready_to_show([duty])[0]).data, 201)
