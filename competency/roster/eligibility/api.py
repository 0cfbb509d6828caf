import re
from collections.abc import Callable
from datetime import datetime
from functools import cache, cached_property
from typing import Any

from django.utils.translation import gettext as _
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.fields import empty
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from competency.requirements.registry import REASONS, owner_of
from competency.roster import gate
from competency.roster.models import REFUSAL_REASONS
from core.api import Input, Moment
from core.dates import INDIA
from core.errors import Refusal
from core.staff.access import SIGNED_IN, caller
from core.staff.models.reach import Reach
from core.text import tidy

MOST_DUTIES = 1000
_LOST_PLUS = re.compile(r"([T ]\d\d?:\d\d[\d:.]*) (\d\d(?::?\d\d)?)$")


class Repeated(serializers.Field[Any, Any, Any, Any]):
    """A thousand duties share a few posts and times, so each is read once for the request."""

    @cached_property
    def _read(self) -> Callable[[str], Any]:
        return cache(super().run_validation)

    def run_validation(self, data: Any = empty) -> Any:
        return self._read(data) if isinstance(data, str) else super().run_validation(data)


class QueryMoment(Repeated, Moment):
    """In an address, the "+" of an offset arrives as a space unless the caller escaped it."""

    def to_internal_value(self, value: Any) -> datetime:
        mended: Any = _LOST_PLUS.sub(r"\1+\2", value) if isinstance(value, str) else value
        return Moment.to_internal_value(self, mended)


class PostName(Repeated, serializers.CharField):
    """An operating post, spelled as offices spell it."""

    def to_internal_value(self, data: Any) -> str:
        try:
            return gate.known_post(super().to_internal_value(data))
        except Refusal as refusal:
            raise serializers.ValidationError(str(refusal)) from None


class StationCode(Repeated, serializers.CharField):
    """Gives the station's id. An unknown one is an error, never a question with no station."""

    def run_validators(self, value: Any) -> None:
        """They are for text. What is stored has passed them."""

    def to_internal_value(self, data: Any) -> Any:
        code = tidy(super().to_internal_value(data))[:100]
        if code and not (found := gate.station_with_code(code.upper())):
            raise serializers.ValidationError(_("No station has the code “%(code)s”.") % {"code": code})
        return found[0] if code else None


class RequirementCaution(serializers.Serializer[Any]):
    code = serializers.ChoiceField(REASONS)
    message = serializers.CharField()


class EligibilityQuestion(Input):
    employee_id = serializers.CharField(max_length=100)
    post = PostName(max_length=100)
    starts = QueryMoment()
    ends = QueryMoment()
    station_code = StationCode(
        required=False,
        allow_blank=True,
        help_text="Without it, what a station asks is not checked.",
    )

    def validate(self, attrs: dict[str, Any]) -> dict[str, Any]:
        if attrs["ends"] <= attrs["starts"]:
            raise serializers.ValidationError({"ends": _("The end must be after the start.")})
        return attrs


class EligibilityQuestions(Input):
    duties = serializers.ListSerializer[Any](child=EligibilityQuestion(), max_length=MOST_DUTIES)


class EligibilityAnswer(serializers.Serializer[gate.Verdict]):
    allowed = serializers.BooleanField()
    reason = serializers.ChoiceField(REFUSAL_REASONS, allow_null=True)
    uncovered_from = serializers.DateTimeField(
        allow_null=True, help_text="Null also for someone whose record you may not read."
    )
    message = serializers.CharField()
    cautions = RequirementCaution(many=True, help_text="Requirements that are not met, and only warn.")

    def to_representation(self, instance: gate.Verdict) -> dict[str, Any]:
        """Written out, since going field by field takes longer than the gate does."""
        since = instance.uncovered_from
        return {
            "allowed": instance.allowed,
            "reason": instance.reason,
            "uncovered_from": since and since.astimezone(INDIA).isoformat(),
            "message": instance.message,
            "cautions": [
                {"code": gap.reason.value, "message": owner_of(gap.reason).caution(gap)}
                for gap in instance.cautions
            ],
        }


class EligibilityAnswers(serializers.Serializer[Any]):
    results = EligibilityAnswer(many=True)


def _verdicts(request: Request, questions: list[dict[str, Any]]) -> list[gate.Verdict]:
    asked = [
        gate.Asked(
            each["employee_id"], each["post"], each["starts"], each["ends"], each.get("station_code") or None
        )
        for each in questions
    ]
    return gate.check_all(
        asked, among=Reach.to_find(caller(request)), told=caller(request), with_cautions=True
    )


class Eligibility(APIView):
    access = SIGNED_IN
    only_reads = True

    @extend_schema(parameters=[EligibilityQuestion], responses=EligibilityAnswer)
    def get(self, request: Request) -> Response:
        """May this person work this post for this period? Someone outside your scope is `unknown_person`."""
        [verdict] = _verdicts(request, [EligibilityQuestion.read(request)])
        return Response(EligibilityAnswer(verdict).data)

    @extend_schema(request=EligibilityQuestions, responses=EligibilityAnswers)
    def post(self, request: Request) -> Response:
        """The same for up to 1,000 duties, answered in order. It changes nothing."""
        verdicts = _verdicts(request, EligibilityQuestions.read(request)["duties"])
        return Response(EligibilityAnswers({"results": verdicts}).data)
