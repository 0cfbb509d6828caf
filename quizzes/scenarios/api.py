from random import SystemRandom
from typing import Any

from django.http import Http404
from drf_spectacular.utils import extend_schema
from rest_framework import serializers, viewsets
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.routers import SimpleRouter

from core.api import Input, Pages, YesNo
from core.dates import today
from core.staff.access import caller
from quizzes.keys import KeysOpen
from quizzes.scenarios import registry, services
from quizzes.scenarios.permissions import REVIEWERS
from quizzes.scenarios.scenario import Both, Problem
from quizzes.scenarios.serializers import DiagramSerializer


class ScenarioSerializer(serializers.Serializer[registry.Standing]):
    code = serializers.CharField(source="scenario.code")
    title = serializers.CharField(source="scenario.title")
    rule = serializers.CharField(source="scenario.rule")
    slip = serializers.IntegerField(
        source="scenario.slip", allow_null=True, help_text="It was written for this."
    )
    cadres = serializers.ListField(source="scenario.cadres", child=serializers.CharField())
    safety_critical = serializers.BooleanField(source="scenario.safety_critical")
    version = serializers.IntegerField(source="version.pk", help_text="The rule's version now in force.")
    standing = serializers.ChoiceField(registry.Status.choices, source="status")
    confirmed = serializers.BooleanField(source="is_confirmed", help_text="An exam uses only confirmed ones.")


class ScenarioTextSerializer(serializers.Serializer[Both]):
    text = serializers.CharField()
    text_hi = serializers.CharField()


class ScenarioSampleSerializer(serializers.Serializer[Problem]):
    clause = serializers.CharField()
    situation = ScenarioTextSerializer()
    diagram = DiagramSerializer(allow_null=True)
    right = ScenarioTextSerializer()
    wrong = ScenarioTextSerializer(many=True)
    explanation = ScenarioTextSerializer()


class ScenarioReview(Input):
    keep = YesNo()
    version = serializers.IntegerField(required=False, help_text="If given, it must be the one in force.")


class Scenarios(viewsets.ViewSet):
    access = REVIEWERS
    permission_classes = [KeysOpen]
    lookup_field = "code"
    lookup_value_regex = "[a-z0-9-]+"
    serializer_class = ScenarioSerializer
    pagination_class = Pages

    def list(self, request: Request) -> Response:
        # The paginator takes a plain list, though its stubs ask for a queryset.
        standings: Any = registry.standings_on(today())
        pages = Pages()
        page: Any = pages.paginate_queryset(standings, request)
        return pages.get_paginated_response(ScenarioSerializer(page, many=True).data)

    def retrieve(self, request: Request, code: str) -> Response:
        return Response(ScenarioSerializer(_standing(code)).data)

    @extend_schema(responses=ScenarioSampleSerializer)
    @action(detail=True)
    def sample(self, request: Request, code: str) -> Response:
        """A fresh situation, with its answer."""
        [problem] = _standing(code).scenario.samples(1, SystemRandom())
        return Response(ScenarioSampleSerializer(problem).data)

    @extend_schema(request=ScenarioReview)
    @action(detail=True, methods=["post"])
    def review(self, request: Request, code: str) -> Response:
        """Confirms the scenario for the text in force, or retires it."""
        services.review(
            actor=caller(request), code=_standing(code).scenario.code, **ScenarioReview.read(request)
        )
        return self.retrieve(request, code)


def _standing(code: str) -> registry.Standing:
    if standing := registry.standing_of(code, today()):
        return standing
    raise Http404


router = SimpleRouter()
router.register("scenarios", Scenarios, basename="scenario")
urlpatterns = router.urls
