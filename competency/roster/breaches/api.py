from django.db.models import QuerySet
from rest_framework import serializers, viewsets

from competency.roster.breaches.services import breaches_for
from competency.roster.models import Breach
from competency.roster.stations.filters import PersonAndStation
from core.api.filters import YesNoFilter
from core.staff.access import SIGNED_IN
from core.staff.api.base import Scoped


class BreachSerializer(serializers.ModelSerializer[Breach]):
    employee_id = serializers.CharField(source="person.employee_id")
    station_code = serializers.CharField(source="station.code")
    duty = serializers.IntegerField(source="sign_on.duty_id")
    from_paper = serializers.BooleanField(source="sign_on.from_paper")
    voided = serializers.SerializerMethodField(help_text="Its sign-on was voided, so it ends as it starts.")

    class Meta:
        model = Breach
        fields = [
            *("id", "sign_on", "duty", "employee_id", "station", "station_code"),
            *("reason", "starts_at", "ends_at", "noted_at", "from_paper", "voided"),
        ]

    def get_voided(self, breach: Breach) -> bool:
        return breach.sign_on.stands_for_id is None


class BreachFilters(PersonAndStation):
    going_on = YesNoFilter("ends_at", "isnull")


class Breaches(Scoped[Breach], viewsets.ReadOnlyModelViewSet[Breach]):
    """Time worked while not cleared. `ends_at` is null while it goes on."""

    access = SIGNED_IN
    queryset = Breach.objects.all()
    serializer_class = BreachSerializer
    filterset_class = BreachFilters

    def get_queryset(self) -> QuerySet[Breach]:
        if hasattr(self, "swagger_fake_view"):
            return super().get_queryset()
        return breaches_for(self.caller)
