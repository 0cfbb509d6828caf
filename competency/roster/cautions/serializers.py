from rest_framework import serializers

from competency.roster.cautions.queries import Caution, Code


class CautionSerializer(serializers.Serializer[Caution]):
    code = serializers.ChoiceField(Code.choices)
    message = serializers.CharField()
