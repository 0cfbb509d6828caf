"""Who among thousands is stopped. SQL vouches for most, and the records of the rest are read."""

from dataclasses import dataclass
from datetime import date, datetime
from functools import lru_cache
from typing import Any

from django.db.models import DateTimeField, FilteredRelation, Q, QuerySet, Value
from django.db.models.functions import Cast
from django.forms import model_to_dict
from django.utils import timezone

from competency.requirements.registry import requirements
from competency.requirements.rules import Requirement, Work
from competency.requirements.service_record import service_records
from core.compiled import compiled
from core.dates import DAY, day_of, end_of, today
from core.staff.models import Policy
from core.staff.roles import PlaceKind


def first_stops(
    staff: QuerySet[Any], last_day: date, *, besides: type[Requirement[Any]]
) -> dict[int, datetime]:
    """When each is first stopped at their own station, from now to the end of that day.

    The rows have a `person` and a `cadre`. `besides` is the requirement that the caller counts for itself.
    """
    others = tuple(each for each in requirements() if not isinstance(each, besides))
    people, policy = (
        list(staff.order_by().values_list("person", flat=True)),
        str(model_to_dict(Policy.current())),
    )
    asked = {
        pk: (cadre, place if kind == PlaceKind.STATION else None)
        for day in {today(), last_day}
        for pk, cadre, place, kind in _among(_doubtful(staff.model, others, day, policy), people)
    }
    records = service_records(asked, {station for _cadre, station in asked.values() if station})
    reasons = {reason for each in others for reason in each.reasons}
    now, found = timezone.now(), {}
    for pk, (cadre, station) in asked.items():
        gaps = records[pk].gaps(Work(cadre, now, end_of(max(last_day, day_of(now))), station))
        if gap := next((gap for gap in gaps if gap.reason in reasons), None):
            found[pk] = gap.starts_at
    return found


@dataclass(frozen=True, eq=False)
class _Doubtful:
    rows: QuerySet[Any]


@lru_cache(maxsize=8)
def _doubtful(model: Any, asked: tuple[Requirement[Any], ...], day: date, _policy: str) -> _Doubtful:
    """Each row stands for a duty on that day. The query is slow to write, and holds the policy's values."""
    digests = [each.surely_met() for each in asked]
    if not all(digests):
        return _Doubtful(model.objects.all())
    as_duties = model.objects.alias(
        station=FilteredRelation("person__place"),
        day=Value(day),
        ends_at=Cast(Value(day + DAY), DateTimeField()),
    )
    above_a_station = Q(person__place__kind__in=(PlaceKind.SECTION, PlaceKind.UNIT))
    return _Doubtful(as_duties.filter(~Q(*digests) | above_a_station))


@compiled
def _among(doubtful: _Doubtful, people: list[int]) -> QuerySet[Any, Any]:
    rows = doubtful.rows.filter(person__among=people).order_by()
    return rows.values_list("person", "cadre", "person__place", "person__place__kind")
