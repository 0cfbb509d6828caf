from typing import Any

from django.utils.translation import gettext as _
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from competency.roster.duties.serializers import DutySerializer, ready_to_show
from competency.roster.models import Duty, Route
from competency.roster.relief import scope, services
from competency.roster.relief.openings import Choice, Opening
from competency.roster.relief.proposal import Proposed, propose
from competency.roster.relief.serializers import Relief, ReliefCandidateSerializer
from competency.roster.rules import State
from competency.roster.stations import permissions
from core.api import Day, Input
from core.dates import this_minute
from core.errors import Refusal
from core.staff.access import caller
from core.staff.api.base import EmployeeId, Visible
from core.staff.models import Person, Place
from core.staff.posts import Cadre
from core.staff.roles import PlaceKind


class ReliefScope(Input):
    """One of `employee_id`, `station` and `section`."""

    employee_id = EmployeeId(source="person", required=False)
    station = Visible(queryset=Place.objects.stations(), required=False)
    section = Visible(queryset=Place.objects.filter(kind=PlaceKind.SECTION), required=False)
    since = Day(required=False)
    until = Day(required=False)


class ProposedShift(serializers.Serializer[Proposed]):
    station = serializers.IntegerField(source="opening.station.pk")
    cadre = serializers.ChoiceField(Cadre.choices, source="opening.cadre")
    starts_at = serializers.DateTimeField(source="opening.starts_at")
    ends_at = serializers.DateTimeField(source="opening.ends_at")
    chosen = ReliefCandidateSerializer(allow_null=True)
    others = ReliefCandidateSerializer(many=True, help_text="Their cautions are not worked out.")
    why_none = serializers.CharField()


class ReliefProposal(serializers.Serializer[Any]):
    unmanned = serializers.IntegerField(help_text="How many in all. Only the soonest 120 are among `shifts`.")
    shifts = ProposedShift(many=True)


class ShiftRelief(Relief):
    station = serializers.IntegerField(min_value=1, max_value=2**62)
    cadre = serializers.ChoiceField(Cadre.choices)
    starts_at = serializers.DateTimeField()
    ends_at = serializers.DateTimeField()


class AcceptedRelief(ReliefScope):
    shifts = serializers.ListField(child=ShiftRelief(), min_length=1, max_length=scope.MOST_AT_ONCE)


class ReliefGiven(serializers.Serializer[Any]):
    duties = DutySerializer(many=True)


class Proposals(APIView):
    access = permissions.WRITERS

    @extend_schema(parameters=[ReliefScope], responses=ReliefProposal)
    def get(self, request: Request) -> Response:
        """Relievers for a person's stopped duties, or for the unmanned shifts of a station or section."""
        found = scope.openings_for(caller(request), **ReliefScope.read(request))
        proposal = propose(caller(request), found[: scope.MOST_AT_ONCE])
        return Response(ReliefProposal({"unmanned": len(found), "shifts": proposal.shifts}).data)

    @extend_schema(request=AcceptedRelief, responses={201: ReliefGiven})
    def post(self, request: Request) -> Response:
        """Gives all these shifts or none. Send the terms with which the proposal was asked for, too."""
        user, asked = caller(request), AcceptedRelief.read(request)
        shifts = asked.pop("shifts")
        choices = choices_among(user, scope.openings_for(user, **asked), shifts)
        duties = services.give_all(actor=user, choices=choices, route=Route.API)
        return Response(ReliefGiven({"duties": ready_to_show(duties)}).data, 201)


def choices_among(user: Person, found: list[Opening], shifts: list[dict[str, Any]]) -> list[Choice]:
    """Only a shift that is unmanned can be named, or one that this reliever already has."""
    now, choices = this_minute(), []
    left = {
        at: (each.station.pk, each.cadre, max(each.starts_at, now), each.ends_at)
        for at, each in enumerate(found)
    }
    given = Duty.objects.visible_to(user).not_ended().filter(state=State.ACTIVE)
    held = {
        (duty.person_id, duty.station_id, duty.cadre, max(duty.starts_at, now), duty.ends_at): duty
        for duty in given.filter(person__in=[each["person"] for each in shifts]).select_related("station")
    }
    for shift in shifts:
        named = shift["station"], shift["cadre"], max(shift["starts_at"], now), shift["ends_at"]
        if duty := held.get((shift["person"].pk, *named)):
            opening = Opening(duty.station, *named[1:])
        elif (at := next((at for at, slot in left.items() if slot == named), None)) is not None:
            opening = found[at]
            del left[at]
        else:
            message = _("This shift is not unmanned: it is filled, or over, or does not need this post.")
            raise Refusal("not_empty", message, field="shifts")
        choices.append(Choice(opening, shift["person"], shift.get("take_rest_day", False)))
    return choices
