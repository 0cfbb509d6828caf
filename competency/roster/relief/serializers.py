from rest_framework import serializers

from competency.roster.cautions.serializers import CautionSerializer
from competency.roster.models import ReserveKind
from competency.roster.relief.queries import Candidate, Offer
from competency.roster.relief.rules import Nearness
from core.api import Input, YesNo
from core.staff.api.base import EmployeeId


class ReliefCandidateSerializer(serializers.Serializer[Candidate]):
    employee_id = serializers.CharField(source="person.employee_id")
    name = serializers.CharField(source="person.name")
    post = serializers.CharField(source="person.post")
    place = serializers.IntegerField(source="person.place_id", allow_null=True)
    place_name = serializers.CharField(source="person.place", allow_null=True)
    nearness = serializers.ChoiceField(Nearness.choices)
    takes_rest_day = serializers.BooleanField()
    may_give = serializers.BooleanField(help_text="False if the rest day is on another's roster.")
    knows_station = serializers.BooleanField(
        allow_null=True,
        required=False,
        help_text="Holds an SWR assurance there. Null if the cadre needs none.",
    )
    reserve = serializers.ChoiceField(ReserveKind.choices, allow_null=True, required=False)
    cautions = CautionSerializer(many=True)


class ReliefOfferSerializer(serializers.Serializer[Offer]):
    starts_at = serializers.DateTimeField(source="opening.starts_at")
    ends_at = serializers.DateTimeField(source="opening.ends_at")
    candidates = ReliefCandidateSerializer(many=True)
    fit = serializers.IntegerField(help_text="How many fit in all. Only the best are among the candidates.")
    ruled_out = serializers.SerializerMethodField()

    def get_ruled_out(self, offer: Offer) -> dict[str, int]:
        return {obstacle.value: count for obstacle, count in offer.ruled_out}


class Relief(Input):
    employee_id = EmployeeId(source="person")
    take_rest_day = YesNo(required=False)
