from typing import Any

from django.urls import path
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.utils.urls import replace_query_param
from rest_framework.views import APIView

from core.api import Input
from core.staff.access import SIGNED_IN, caller
from dfcc_training.portal.search.queries import KINDS, LONGEST, Group, Search


class SearchQuestion(Input):
    q = serializers.CharField(max_length=LONGEST, default="", allow_blank=True)
    kind = serializers.ChoiceField([kind.code for kind in KINDS], default="")
    page = serializers.IntegerField(min_value=1, default=1, help_text="Only with `kind`.")


class SearchHit(serializers.Serializer[Any]):
    id = serializers.IntegerField()
    title = serializers.CharField()
    detail = serializers.CharField()
    url = serializers.CharField(help_text="The address of its page.")
    status = serializers.CharField(help_text="A certificate's state, `left` for a leaver, or else empty.")


class SearchGroup(serializers.Serializer[Any]):
    kind = serializers.CharField(source="kind.code")
    count = serializers.IntegerField(source="page.paginator.count")
    next = serializers.SerializerMethodField(help_text="Lists this kind alone: from the start, then onwards.")
    results = SearchHit(source="hits", many=True)

    def get_next(self, group: Group) -> str | None:
        if not group.page.has_next():
            return None
        alone = replace_query_param(self.context["request"].build_absolute_uri(), "kind", group.kind.code)
        return replace_query_param(alone, "page", group.page.number + 1 if self.context["only"] else 1)


class SearchAnswer(serializers.Serializer[Any]):
    exact = SearchHit(allow_null=True, help_text="The one thing that `q` names in full.")
    groups = SearchGroup(many=True)


class Everything(APIView):
    access = SIGNED_IN

    @extend_schema(parameters=[SearchQuestion], responses=SearchAnswer)
    def get(self, request: Request) -> Response:
        """The stations, people, certificates and rules that match, among those that the caller may read."""
        asked = SearchQuestion.read(request)
        search = Search(caller(request), asked["q"], asked["kind"])
        answer = {"exact": search.exact(), "groups": search.groups(asked["page"])}
        return Response(SearchAnswer(answer, context={"request": request, "only": search.only}).data)


urlpatterns = [path("search/", Everything.as_view(), name="search")]
