from django.urls import path
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from competency.refreshers.courses.permissions import ORGANISERS
from competency.refreshers.figures import queries
from core.api import Input
from core.staff.access import SIGNED_IN, caller
from core.staff.authority import require_anywhere


class CoursePassRate(Input):
    course = serializers.IntegerField(source="course.pk")
    passed = serializers.IntegerField()
    examined = serializers.IntegerField(help_text="Those who passed or failed.")
    percent = serializers.IntegerField()


class RulePassRate(Input):
    rule = serializers.CharField(source="version.rule.reference")
    percent = serializers.IntegerField(help_text="Of the marks for its questions.")
    trainees = serializers.IntegerField()


class InstitutePassRates(Input):
    courses = CoursePassRate(many=True)
    rules = RulePassRate(many=True)


class PassRates(APIView):
    access = SIGNED_IN

    @extend_schema(responses=InstitutePassRates)
    def get(self, request: Request) -> Response:
        """The past year at the caller's institute: by course, newest first, and by rule, weakest first."""
        user = caller(request)
        require_anywhere(user, *ORGANISERS)
        institutes = user.place_ids(*ORGANISERS)
        rates = {"courses": queries.by_course(institutes), "rules": queries.by_rule(institutes)}
        return Response(InstitutePassRates(rates).data)


urlpatterns = [path("pass-rates/", PassRates.as_view(), name="pass-rates")]
