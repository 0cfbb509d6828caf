from typing import Any

from django.urls import path
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from core.staff.access import caller
from core.staff.roles import Role
from dfcc_training.portal.setup.checklist import Progress, checklist_for


class SetupStep(serializers.Serializer[Any]):
    code = serializers.CharField(source="step.code")
    title = serializers.CharField(source="step.title")
    progress = serializers.ChoiceField(Progress.choices)
    roles = serializers.ListField(source="step.roles", child=serializers.CharField())
    is_required = serializers.BooleanField(source="step.required")


class SetupChecklist(serializers.Serializer[Any]):
    complete = serializers.BooleanField()
    steps = SetupStep(source="lines", many=True)


class Setup(APIView):
    access = (Role.ADMIN,)
    serializer_class = SetupChecklist

    def get(self, request: Request) -> Response:
        """How far this installation is set up, and who can take each step."""
        return Response(SetupChecklist(checklist_for(caller(request))).data)


urlpatterns = [path("setup/", Setup.as_view(), name="setup")]
