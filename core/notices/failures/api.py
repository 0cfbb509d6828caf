from django_filters import ChoiceFilter, FilterSet
from drf_spectacular.utils import extend_schema
from rest_framework import mixins, serializers, viewsets
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from core.api import Input
from core.notices.delivery.channels import NAMES
from core.notices.failures import queries, services
from core.notices.models import Delivery, DeliveryQuerySet
from core.staff.access import caller
from core.staff.roles import Role


class DeliverySerializer(serializers.ModelSerializer[Delivery]):
    employee_id = serializers.CharField(source="notice.recipient.employee_id")

    class Meta:
        model = Delivery
        fields = [
            "channel",
            "employee_id",
            "failure",
            "failure_detail",
            "failures",
            "failed_at",
            "due_at",
            "sent_at",
        ]


class FailureFilters(FilterSet):  # type: ignore[misc]
    channel = ChoiceFilter(choices=list(NAMES.items()))


class Failures(mixins.ListModelMixin, viewsets.GenericViewSet[Delivery]):
    """What could not be sent in the last 30 days. `due_at` is the next try."""

    access = (Role.ADMIN,)
    serializer_class = DeliverySerializer
    filterset_class = FailureFilters

    def get_queryset(self) -> DeliveryQuerySet:
        return queries.failures()


class ChannelToTest(Input):
    channel = serializers.ChoiceField(list(NAMES))


class TestMessages(APIView):
    access = (Role.ADMIN,)

    @extend_schema(request=ChannelToTest, responses=DeliverySerializer)
    def post(self, request: Request) -> Response:
        """Sends the caller a test at once. `failure` is empty if the service took it."""
        delivery = services.send_test(actor=caller(request), **ChannelToTest.read(request))
        return Response(DeliverySerializer(delivery).data)
