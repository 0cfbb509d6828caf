from typing import Any

from django.http import FileResponse
from django.shortcuts import get_object_or_404
from django.urls import path
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema
from rest_framework import viewsets
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.routers import SimpleRouter
from rest_framework.views import APIView

from core.api import valid
from core.api.schema import parameters_of
from core.dates import today
from core.staff.access import SIGNED_IN, caller
from core.staff.api.base import Scoped
from quizzes.bank import pictures, serializers, services
from quizzes.bank.coverage import CoverageFilters
from quizzes.bank.filters import QuestionFilters
from quizzes.bank.models import APPROVERS, QuestionVersion
from quizzes.bank.references import References
from quizzes.keys import KeysOpen


class Questions(Scoped[QuestionVersion], viewsets.ReadOnlyModelViewSet[QuestionVersion]):
    access = APPROVERS
    permission_classes = [KeysOpen]
    queryset = QuestionVersion.objects.for_listing()
    serializer_class = serializers.QuestionSerializer
    filter_backends = []

    def _versions(self) -> Any:
        visible: Any = self.get_queryset()
        return visible.filter(question__pk=self.kwargs["pk"]).with_state(today())

    def get_object(self) -> QuestionVersion:
        latest: QuestionVersion = get_object_or_404(self._versions().current())
        return latest

    def _read(self, given: dict[str, Any]) -> QuestionVersion:
        version: QuestionVersion = get_object_or_404(self._versions(), number=given.pop("version"))
        return version

    def _apply(self, service: Any) -> Response:
        service(actor=self.caller, versions=[self._read(serializers.VersionRead.read(self.request))])
        return self.show(self.get_object())

    def filter_queryset(self, queryset: Any) -> Any:
        return valid(QuestionFilters(self.request.query_params)).narrow(queryset)

    @extend_schema(parameters=parameters_of(QuestionFilters))
    def list(self, request: Request, *args: Any, **kwargs: Any) -> Response:
        """Each question's latest version. Retired ones come only with `state=retired`."""
        return super().list(request, *args, **kwargs)

    @extend_schema(request=serializers.NewQuestion)
    def create(self, request: Request) -> Response:
        """Harmless to repeat: the same question from the same author is saved once."""
        draft = serializers.draft_of(serializers.NewQuestion.read(request))
        version = services.write(actor=self.caller, draft=draft)
        self.kwargs["pk"] = version.question_id
        return self.show(self.get_object(), 201)

    @extend_schema(
        parameters=parameters_of(CoverageFilters), responses=serializers.RuleCoverageSerializer(many=True)
    )
    @action(detail=False)
    def coverage(self, request: Request) -> Response:
        """The rules in force that have no approved question, unless `state` asks for others."""
        filters = valid(CoverageFilters(request.query_params))
        return self.show_page(filters.narrow(filters.rules()), serializers.RuleCoverageSerializer)

    @extend_schema(responses=serializers.QuestionSerializer(many=True))
    @action(detail=True)
    def versions(self, request: Request, **_: Any) -> Response:
        self.get_object()
        page = self.paginate_queryset(self._versions().order_by("number"))
        return self.get_paginated_response(self.get_serializer(page, many=True).data)

    @extend_schema(
        request=serializers.NewQuestionVersion,
        responses=dict.fromkeys((200, 201), serializers.QuestionSerializer),
    )
    @versions.mapping.post
    def add_version(self, request: Request, **_: Any) -> Response:
        given = serializers.NewQuestionVersion.read(request)
        read = self._read(given)
        saved = services.edit(actor=self.caller, version=read, draft=serializers.draft_of(given))
        return self.show(self.get_object(), 200 if saved == read else 201)

    @extend_schema(request=serializers.VersionRead)
    @action(detail=True, methods=["post"])
    def approve(self, request: Request, **_: Any) -> Response:
        return self._apply(services.approve)

    @extend_schema(request=serializers.VersionRead)
    @action(detail=True, methods=["post"])
    def retire(self, request: Request, **_: Any) -> Response:
        return self._apply(services.retire)

    @extend_schema(request=serializers.VersionRead)
    @action(detail=True, methods=["post"], url_path="bring-back")
    def bring_back(self, request: Request, **_: Any) -> Response:
        return self._apply(services.bring_back)

    @extend_schema(request=serializers.QuestionConfirmation)
    @action(detail=True, methods=["post"])
    def confirm(self, request: Request, **_: Any) -> Response:
        given = serializers.QuestionConfirmation.read(request)
        read = self._read(given)
        tie = given["rule"] or References(today()).successor(read)
        services.confirm(actor=self.caller, versions=[read], tie=tie)
        return self.show(self.get_object())


class Picture(APIView):
    access = SIGNED_IN

    @extend_schema(responses={(200, "image/*"): OpenApiTypes.BINARY})
    def get(self, request: Request, name: str) -> FileResponse:
        """For approvers, and for a candidate whose own paper holds the picture."""
        return pictures.serve(caller(request), name)


router = SimpleRouter()
router.register("questions", Questions)
urlpatterns = [path("question-pictures/<str:name>/", Picture.as_view()), *router.urls]
