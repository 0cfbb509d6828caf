from typing import Any

from drf_spectacular.utils import extend_schema, inline_serializer
from rest_framework import mixins, serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from core.api import Input
from core.notices.devices import browsers, keys, rules, services
from core.notices.models import Device
from core.staff.access import SIGNED_IN
from core.staff.api.base import Scoped


class DeviceSerializer(serializers.ModelSerializer[Device]):
    class Meta:
        model = Device
        fields = ["id", "name", "created_at"]


class PushSubscription(Input):
    endpoint = serializers.CharField(max_length=rules.LONGEST_ADDRESS)
    p256dh = serializers.CharField(max_length=rules.LONGEST_KEY)
    auth = serializers.CharField(max_length=rules.LONGEST_KEY)


class Devices(Scoped[Device], mixins.ListModelMixin):
    """The caller's own subscriptions to web push."""

    access = SIGNED_IN
    queryset = Device.objects.order_by("-pk")
    serializer_class = DeviceSerializer

    @extend_schema(request=PushSubscription, responses={201: DeviceSerializer})
    def create(self, request: Request) -> Response:
        device = services.subscribe(
            actor=self.caller,
            name=rules.name_of(request.headers.get("User-Agent", "")),
            browser=browsers.mark_of(request),
            **PushSubscription.read(request),
        )
        return self.show(device, 201)

    def destroy(self, request: Request, **_kwargs: Any) -> Response:
        services.unsubscribe(actor=self.caller, device_id=self.get_object().pk)
        return Response(status=204)

    @extend_schema(responses=inline_serializer("PushKey", {"key": serializers.CharField()}))
    @action(detail=False)
    def key(self, request: Request) -> Response:
        """The `applicationServerKey` with which to subscribe."""
        return Response({"key": keys.public_key()})
