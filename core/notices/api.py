from typing import Any

from drf_spectacular.utils import extend_schema
from rest_framework import serializers, viewsets
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.routers import SimpleRouter

from core.notices import services
from core.notices.ending import end_untrue_for
from core.notices.models import Notice
from core.staff.access import SIGNED_IN
from core.staff.api.base import Scoped


class NoticeSerializer(serializers.ModelSerializer[Notice]):
    text = serializers.CharField(source="__str__")

    class Meta:
        model = Notice
        fields = ["id", "code", "text", "link", "created_at", "read_at", "ended_at"]


class Notices(Scoped[Notice], viewsets.ReadOnlyModelViewSet[Notice]):
    access = SIGNED_IN
    queryset = Notice.objects.all()
    serializer_class = NoticeSerializer

    def initial(self, request: Request, *args: Any, **kwargs: Any) -> None:
        super().initial(request, *args, **kwargs)
        end_untrue_for(self.caller)

    @extend_schema(request=None)
    @action(detail=True, methods=["post"])
    def read(self, request: Request, **_: Any) -> Response:
        services.mark_read(actor=self.caller, notice=self.get_object())
        return self.show(self.get_object())

    @extend_schema(request=None, responses={204: None})
    @action(detail=False, methods=["post"], url_path="read-all")
    def read_all(self, request: Request) -> Response:
        services.mark_read(actor=self.caller)
        return Response(status=204)


router = SimpleRouter()
router.register("notices", Notices)
urlpatterns = router.urls
