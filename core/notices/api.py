from typing import Any

from django.urls import path
from django.utils.translation import gettext as _
from drf_spectacular.utils import extend_schema
from rest_framework import serializers, viewsets
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.routers import SimpleRouter
from rest_framework.views import APIView

from core.api import Input, YesNo
from core.notices import services
from core.notices.delivery.channels import in_use
from core.notices.devices.api import Devices
from core.notices.ending import end_untrue_for
from core.notices.failures.api import Failures, TestMessages
from core.notices.models import Notice
from core.notices.receipts.api import PersonReceipts
from core.staff.access import SIGNED_IN, caller
from core.staff.api.base import Scoped
from core.staff.mobiles import LONGEST_TYPED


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
    def read(self, request: Request, **_kwargs: Any) -> Response:
        services.mark_read(actor=self.caller, notice=self.get_object())
        return self.show(self.get_object())

    @extend_schema(request=None, responses={204: None})
    @action(detail=False, methods=["post"], url_path="read-all")
    def read_all(self, request: Request) -> Response:
        services.mark_read(actor=self.caller)
        return Response(status=204)


class Choices(Input):
    mobile = serializers.CharField(max_length=LONGEST_TYPED, required=False, allow_blank=True)
    channels = serializers.DictField(
        child=YesNo(), required=False, help_text="Each channel that is set up, and whether it is wanted."
    )

    def validate_channels(self, wanted: dict[str, bool]) -> dict[str, bool]:
        if unknown := wanted.keys() - {transport.channel for transport in in_use()}:
            raise serializers.ValidationError(
                _("No such channel is set up: %(name)s") % {"name": min(unknown)[:40]}
            )
        return wanted


class OwnChannels(APIView):
    """The caller's own mobile number and channels."""

    access = SIGNED_IN

    @extend_schema(responses=Choices)
    def get(self, request: Request) -> Response:
        reader = caller(request)
        return Response({"mobile": reader.mobile, "channels": services.channels_of(reader)})

    @extend_schema(request=Choices, responses=Choices)
    def patch(self, request: Request) -> Response:
        entered = Choices.read(request)
        services.choose_channels(
            actor=caller(request), mobile=entered.get("mobile"), wanted=entered.get("channels", {})
        )
        return self.get(request)


router = SimpleRouter()
router.register("notices", Notices)
router.register("devices", Devices)
router.register("message-failures", Failures, "messagefailure")
urlpatterns = [
    path("my-channels/", OwnChannels.as_view()),
    path("test-messages/", TestMessages.as_view()),
    path("people/<int:pk>/receipts/", PersonReceipts.as_view()),
    *router.urls,
]
