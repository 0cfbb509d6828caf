from rest_framework import serializers

from competency.requirements.registry import reason_choices
from competency.roster.cautions.queries import Caution, Code


class CautionSerializer(serializers.Serializer[Caution]):
    code = serializers.ChoiceField(list(dict([*Code.choices, *reason_choices()]).items()))
    message = serializers.CharField()
