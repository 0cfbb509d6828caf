"""Who among thousands is stopped. SQL vouches for most, and the records of the rest are read."""

from datetime import date, datetime
from typing import Any

from django.db.models import FilteredRelation, Q, QuerySet, Value
from django.utils import timezone

from competency.requirements.registry import requirements
from competency.requirements.rules import Requirement, Work
from competency.requirements.service_record import service_records
from core.dates import day_of, end_of, today
from core.staff.roles import PlaceKind


def first_stops(
    staff: QuerySet[Any], last_day: date, *, besides: type[Requirement[Any]]
) -> dict[int, datetime]:
    """When each is first stopped at their own station, from now to the end of that day.

    The rows have a `person` and a `cadre`. `besides` is the requirement that the caller counts for itself.
    """
    asked = {
        pk: (cadre, place if kind == PlaceKind.STATION else None)
        for day in {today(), last_day}
        for pk, cadre, place, kind in _in_doubt(staff, day, besides)
    }
    if not asked:
        return {}
    records = service_records(asked, {station for _cadre, station in asked.values() if station})
    now, found = timezone.now(), {}
    own = {reason for each in requirements() if isinstance(each, besides) for reason in each.reasons}
    for pk, (cadre, station) in asked.items():
        gaps = records[pk].gaps(Work(cadre, now, end_of(max(last_day, day_of(now))), station))
        if gap := next((gap for gap in gaps if gap.reason not in own), None):
            found[pk] = gap.starts_at
    return found


def _in_doubt(staff: QuerySet[Any], day: date, besides: type[Requirement[Any]]) -> QuerySet[Any, Any]:
    """Each row stands for a duty on that day, at the person's own station."""
    digests = [each.surely_met() for each in requirements() if not isinstance(each, besides)]
    if all(digests):
        as_duties = staff.alias(
            station=FilteredRelation("person__place"), day=Value(day), ends_at=Value(end_of(day))
        )
        above_a_station = Q(person__place__kind__in=(PlaceKind.SECTION, PlaceKind.UNIT))
        staff = as_duties.filter(~Q(*digests) | above_a_station)
    return staff.order_by().values_list("person", "cadre", "person__place", "person__place__kind")
