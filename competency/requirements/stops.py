"""Who among thousands is stopped. SQL vouches for most, and the records of the rest are read."""

from datetime import date, datetime
from typing import Any

from django.db.models import DateTimeField, FilteredRelation, Q, QuerySet, Value
from django.db.models.functions import Cast
from django.utils import timezone

from competency.requirements.modes import kinds_in_stop, unvouched
from competency.requirements.registry import requirements
from competency.requirements.rules import Requirement, Work
from competency.requirements.service_record import service_records
from core.dates import DAY, day_of, end_of, today
from core.staff.roles import PlaceKind

_ASKED = ("person", "cadre", "person__place", "person__place__kind")


def first_stops(
    staff: QuerySet[Any], last_day: date, *, besides: type[Requirement[Any]]
) -> dict[int, datetime]:
    """When each is first stopped at their own station, from now to the end of that day.

    The rows have a `person` and a `cadre`. `besides` is the requirement that the caller counts for itself.
    """
    others = tuple(each for each in requirements() if not isinstance(each, besides))
    in_stop = kinds_in_stop()
    in_doubt = unvouched(others, in_stop)
    if in_stop:
        in_doubt |= Q(person__place__kind__in=(PlaceKind.SECTION, PlaceKind.UNIT))
    asked = {
        pk: (cadre, place if kind == PlaceKind.STATION else None)
        # What stops in every mode is in doubt on any day.
        for day in ({today(), last_day} if in_stop else {today()})
        for pk, cadre, place, kind in _as_duties(staff, day).filter(in_doubt).values_list(*_ASKED)
    }
    records = service_records(asked, {station for _cadre, station in asked.values() if station})
    reasons = {reason for each in others for reason in each.reasons}
    now, found = timezone.now(), {}
    for pk, (cadre, station) in asked.items():
        gaps = records[pk].gaps(Work(cadre, now, end_of(max(last_day, day_of(now))), station))
        if gap := next((gap for gap in gaps if gap.reason in reasons), None):
            found[pk] = gap.starts_at
    return found


def _as_duties(staff: QuerySet[Any], day: date) -> QuerySet[Any]:
    """Each row stands for a duty at their own station on that day."""
    duties: QuerySet[Any] = staff.order_by().alias(
        station=FilteredRelation("person__place"),
        day=Value(day),
        ends_at=Cast(Value(day + DAY), DateTimeField()),
    )
    return duties
