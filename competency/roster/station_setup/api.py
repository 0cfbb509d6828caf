from typing import Any

from django.db.models import QuerySet
from django.utils import timezone
from django.utils.translation import gettext as _
from drf_spectacular.utils import OpenApiParameter, extend_schema
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from competency.roster.duties.serializers import LeftOutSerializer
from competency.roster.eligibility.api import RequirementCaution
from competency.roster.eligibility.validity import as_told_to, cover_at
from competency.roster.models import REFUSAL_REASONS, Route
from competency.roster.posts.queries import empty_posts
from competency.roster.rules import Kind
from competency.roster.station_setup import new_hours, services
from competency.roster.stations.queries import posts_of, shifts_of, stations_of
from core.api import Day, Input, YesNo
from core.audit import ledger
from core.staff.access import SIGNED_IN
from core.staff.api.base import Scoped
from core.staff.models import Place
from core.staff.posts import Cadre
from core.staff.services.strength import MOST_STAFF, set_strengths, strength_of

_MOST_DAYS = 92
_CODE = OpenApiParameter("code", str, OpenApiParameter.PATH)


class ByCadre(serializers.DictField):
    """A number of staff for each cadre, as {"sm": 1, "mts": 2}."""

    child = serializers.IntegerField(min_value=0, max_value=MOST_STAFF)


class ShiftTerms(Input):
    name = serializers.CharField(required=False, allow_blank=True, max_length=services.LONGEST_NAME)
    starts = serializers.TimeField(input_formats=["%H:%M", "%H:%M:00"])
    ends = serializers.TimeField(input_formats=["%H:%M", "%H:%M:00"])
    posts = ByCadre()


class StationShift(ShiftTerms):
    code = serializers.CharField()
    kind = serializers.ChoiceField(Kind.choices)


class ShiftChange(ShiftTerms):
    move_duties = YesNo(required=False, help_text="Moves the shift's coming duties to its times.")


class ChangedShift(StationShift):
    moved = serializers.IntegerField()
    left_out = LeftOutSerializer(many=True, help_text="Those that could not be moved, and keep their times.")


class MinimumStrength(Input):
    minimums = ByCadre()


class DayRange(Input):
    since = Day()
    until = Day()

    def validate(self, attrs: dict[str, Any]) -> dict[str, Any]:
        if not 0 <= (attrs["until"] - attrs["since"]).days < _MOST_DAYS:
            message = _("Ask for 1 to %(most)s days at a time.") % {"most": _MOST_DAYS}
            raise serializers.ValidationError({"until": message})
        return attrs


class StationEmptyPost(serializers.Serializer[Any]):
    day = serializers.DateField()
    code = serializers.CharField()
    cadre = serializers.ChoiceField(Cadre.choices)
    starts_at = serializers.DateTimeField()
    ends_at = serializers.DateTimeField()
    short = serializers.IntegerField()


class StationCover(serializers.Serializer[Any]):
    employee_id = serializers.CharField(source="person.employee_id")
    name = serializers.CharField(source="person.name")
    post = serializers.CharField(source="person.post")
    last_day = serializers.DateField(source="cover.last_day", allow_null=True)
    reason = serializers.ChoiceField(REFUSAL_REASONS, source="cover.reason", allow_null=True)
    ends_first = serializers.CharField(source="cover.ends_first.topic.code", allow_null=True)
    cautions = RequirementCaution(source="cover.cautions", many=True)


class StationNeeds(Scoped[Place]):
    """What a station needs, and whom it has."""

    access = SIGNED_IN
    queryset = Place.objects.all()
    filter_backends = ()

    def get_queryset(self) -> QuerySet[Place]:
        return Place.objects.none() if hasattr(self, "swagger_fake_view") else stations_of(self.caller)

    @extend_schema(responses=StationShift(many=True))
    @action(detail=True)
    def shifts(self, request: Request, **_: Any) -> Response:
        return self.show_page(list(_shifts(self.get_object()).values()), StationShift)

    @extend_schema(request=ShiftChange, responses=ChangedShift, parameters=[_CODE])
    @action(detail=True, methods=["put"], url_path="shifts/(?P<code>[^/]+)")
    def shift(self, request: Request, code: str, **_: Any) -> Response:
        """Adds or replaces a working shift and its posts. Duties keep their times unless you move them."""
        station, terms = self.get_object(), ShiftChange.read(request)
        move, moved = terms.pop("move_duties", False), new_hours.Moved(0, [])
        with ledger.writing():
            kept = services.set_shift(actor=self.caller, station=station, code=code, **terms)
            if move:
                moved = new_hours.move_duties(actor=self.caller, station=station, code=kept, route=Route.API)
        return Response(ChangedShift(_shifts(station)[kept] | vars(moved)).data)

    @extend_schema(responses={204: None}, parameters=[_CODE])
    @shift.mapping.delete
    def withdraw_shift(self, request: Request, code: str, **_: Any) -> Response:
        services.withdraw_shift(actor=self.caller, station=self.get_object(), code=code)
        return Response(status=204)

    @extend_schema(responses=MinimumStrength)
    @action(detail=True, url_path="minimum-strength")
    def minimum_strength(self, request: Request, **_: Any) -> Response:
        return Response({"minimums": strength_of(self.get_object())})

    @extend_schema(request=MinimumStrength, responses=MinimumStrength)
    @minimum_strength.mapping.put
    def set_minimum_strength(self, request: Request, **_: Any) -> Response:
        """A cadre that is left out has no minimum."""
        station = self.get_object()
        set_strengths(actor=self.caller, station=station, **MinimumStrength.read(request))
        return Response({"minimums": strength_of(station)})

    @extend_schema(parameters=[DayRange], responses=StationEmptyPost(many=True))
    @action(detail=True, url_path="empty-posts")
    def empty_posts(self, request: Request, **_: Any) -> Response:
        station, days = self.get_object(), DayRange.read(request)
        found = empty_posts(station, days["since"], days["until"])
        return self.show_page(found, StationEmptyPost)

    @extend_schema(responses=StationCover(many=True))
    @action(detail=True)
    def cover(self, request: Request, **_: Any) -> Response:
        """Who is cleared now and up to which day, and why the rest are not."""
        station = self.get_object()
        people = as_told_to(self.caller, station, cover_at(station, timezone.now()))
        return self.show_page(people, StationCover)


def _shifts(station: Place) -> dict[str, Any]:
    posts = posts_of(station)
    return {
        code: {name: getattr(shift, name) for name in ("code", "name", "kind", "starts", "ends")}
        | {"posts": posts.get(code, {})}
        for code, shift in shifts_of(station).items()
    }
