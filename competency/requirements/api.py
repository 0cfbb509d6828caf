from typing import Any

from drf_spectacular.utils import extend_schema
from rest_framework import serializers, viewsets
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.routers import SimpleRouter

from competency.requirements import permissions, services
from competency.requirements.forms import USUAL
from competency.requirements.models import ModeChange
from core.api import Day, Input
from core.api.far_dates import FarDatesInput
from core.staff.api.base import Scoped, SignatureSerializer, SignedInput, Visible
from core.staff.models import Place
from core.staff.roles import RECORD_READERS


class ModeChangeSerializer(serializers.ModelSerializer[ModeChange]):
    kind = serializers.CharField()
    mode = serializers.CharField()
    signature = SignatureSerializer(allow_null=True, help_text="Null if it came from the command line.")
    withdrawn_at = serializers.DateTimeField(source="withdrawal.at", allow_null=True)

    class Meta:
        model = ModeChange
        fields = ["id", "unit", "kind", "mode", "from_day", "signature", "entered_at", "withdrawn_at"]


class ModeTerms(Input):
    unit = Visible(queryset=Place.objects.all())
    kind = serializers.CharField(max_length=20, help_text="`medical`, `assurance` or `qualification`.")
    mode = serializers.CharField(max_length=20, help_text="`off`, `warn` or `stop`.")
    from_day = Day()


class NewModeChange(ModeTerms, FarDatesInput, SignedInput):
    usual = USUAL


class ModeWithdrawalInput(SignedInput):
    reason = serializers.CharField(max_length=2000)


class StoppedPerson(serializers.Serializer[Any]):
    employee_id = serializers.CharField()
    reason = serializers.CharField()


class ModePreview(serializers.Serializer[Any]):
    stopped = StoppedPerson(many=True)
    effects = serializers.ListField(child=serializers.CharField())


class ModeChanges(Scoped[ModeChange], viewsets.ReadOnlyModelViewSet[ModeChange]):
    """On any day, a unit's last change that has begun holds. Before its first, a requirement only warns."""

    access = RECORD_READERS
    queryset = ModeChange.objects.select_related("signature", "withdrawal")
    serializer_class = ModeChangeSerializer

    @extend_schema(request=NewModeChange)
    def create(self, request: Request) -> Response:
        return self.show(services.set_mode(**NewModeChange.read_signed(request)), 201)

    @extend_schema(parameters=[ModeTerms], responses=ModePreview)
    @action(detail=False, pagination_class=None, filter_backends=[])
    def preview(self, request: Request) -> Response:
        """Whom a change would stop. It changes nothing."""
        terms = ModeTerms.read(request)
        permissions.check_set_mode(self.caller, terms["unit"])
        stopped, effects = services.preview(**terms)
        people = [{"employee_id": person.employee_id, "reason": gap.reason} for person, gap in stopped]
        return Response(ModePreview({"stopped": people, "effects": effects}).data)

    @extend_schema(request=ModeWithdrawalInput)
    @action(detail=True, methods=["post"])
    def withdraw(self, request: Request, **_: Any) -> Response:
        """Takes back a change whose day has not come."""
        services.withdraw_mode(change=self.get_object(), **ModeWithdrawalInput.read_signed(request))
        return self.show(self.get_object())


router = SimpleRouter()
router.register("mode-changes", ModeChanges)
urlpatterns = router.urls
