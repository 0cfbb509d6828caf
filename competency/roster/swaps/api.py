from drf_spectacular.utils import extend_schema
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from competency.roster.duties.api import RosterActions
from competency.roster.duties.serializers import DutySerializer
from competency.roster.models import Duty, Route
from competency.roster.swaps import services
from core.api import Input
from core.staff.api.base import Visible


class Swap(Input):
    duty = Visible(queryset=Duty.objects.all())
    other = Visible(queryset=Duty.objects.all())


class Swaps(RosterActions):
    @extend_schema(request=Swap, responses=DutySerializer(many=True))
    @action(detail=False, methods=["post"])
    def swap(self, request: Request) -> Response:
        """Gives each of two duties to the other's person, or changes neither."""
        return self.show_duties(services.swap(actor=self.caller, route=Route.API, **Swap.read(request)))
