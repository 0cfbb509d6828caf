"""Who works and learns at each station, for the rules of the assurance."""

from collections.abc import Collection, Iterable
from datetime import date, datetime
from typing import Any

from django.db.models import Exists, OuterRef, Q, QuerySet, Subquery
from django.db.models.functions import TruncDate

from competency.roster.models import Absence, Duty, SignOn
from competency.roster.rules import Kind, State
from core.compiled import Clock, compiled
from core.dates import DAY, INDIA, end_of, start_of, today


def days_worked(people: Collection[int], first: date, last: date) -> Iterable[tuple[int, int, date]]:
    """A coming duty counts. A past one needs its sign-on, unless nobody has ever signed on at the station."""
    return _days_worked(people, first, last, today(), start_of(first), end_of(last + 2 * DAY))


@compiled
def _days_worked(
    people: Collection[int], first: date, last: date, day: date, since: datetime, until: datetime
) -> QuerySet[Duty, Any]:
    """The moments enclose the days. They let a person's index pass over their past."""
    # Last night's duty is not coming, or it would vouch for its own sign-on after midnight.
    coming = Q(ends_at__gt=Clock(), day__gte=day)
    unrecorded = coming | ~Exists(SignOn.objects.filter(station=OuterRef("station")))
    duties = Duty.objects.filter(person__among=people, kind=Kind.OPERATING, day__gte=first, day__lte=last)
    # Looked up for each duty. As a join, PostgreSQL reads every sign-on ever made.
    signed_on = Subquery(SignOn.objects.filter(stands_for=OuterRef("pk")).order_by().values("pk"))
    duties = duties.filter(ends_at__range=(since, until)).alias(signed_on=signed_on)
    worked = duties.filter(Q(signed_on__isnull=False) | Q(unrecorded, ~_was_away(day), state=State.ACTIVE))
    # Not `day`, or the second part of a night would count as work on the day before itself.
    return worked.order_by().values_list("person", "station", TruncDate("starts_at", tzinfo=INDIA))


def coming_duties() -> QuerySet[Duty]:
    return Duty.objects.needing_cover()


def learning_duties() -> QuerySet[Duty]:
    return Duty.objects.filter(~_was_away(today()), kind=Kind.LEARNING, state=State.ACTIVE)


def _was_away(before: date) -> Q:
    """An absence that is entered late leaves its past days on the roster, though they were not worked."""
    away = Absence.objects.standing().filter(
        person=OuterRef("person"), first_day__lte=OuterRef("day"), last_day__gte=OuterRef("day")
    )
    # In this order, no absence is looked up for a coming day.
    return Q(day__lt=before) & Q(Exists(away))
