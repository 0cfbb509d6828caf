from typing import Any

from django.urls import path
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.parsers import MultiPartParser
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from competency.roster.importing.checking import Check, check_file
from core.errors import Refusal
from core.imports.api import FileAskSerializer, FileInput, FileProblemSerializer
from core.imports.importer import Report
from core.imports.services import problem_of
from core.staff.access import caller
from core.staff.roles import RECORD_READERS


class CheckedDutySerializer(serializers.Serializer[Any]):
    row = serializers.IntegerField()
    employee_id = serializers.CharField()
    starts = serializers.DateTimeField()
    ends = serializers.DateTimeField()
    verdict = serializers.ChoiceField(["allowed", "blocked"])
    reason = serializers.CharField(allow_null=True)
    message = serializers.CharField(source="answer.message")


class RosterCheckSerializer(serializers.Serializer[Any]):
    allowed = serializers.BooleanField(help_text="Every row was read, and every duty is allowed.")
    duties = CheckedDutySerializer(many=True)
    asks = FileAskSerializer(many=True, source="report.asks")
    notices = FileProblemSerializer(many=True, source="report.notices")
    errors = FileProblemSerializer(many=True, source="report.errors")  # type: ignore[assignment]


class RosterChecks(APIView):
    access = RECORD_READERS
    parser_classes = [MultiPartParser]

    @extend_schema(request=FileInput, responses=dict.fromkeys((200, 422), RosterCheckSerializer))
    def post(self, request: Request) -> Response:
        """Checks a roster file and changes nothing. 422 means that some of it could not be read."""
        try:
            check = check_file(actor=caller(request), **FileInput.read(request))
        except Refusal as refusal:
            check = Check(Report(errors=[problem_of(refusal)]), [])
        return Response(RosterCheckSerializer(check).data, 422 if check.report.errors else 200)


urlpatterns = [path("roster-checks/", RosterChecks.as_view())]
