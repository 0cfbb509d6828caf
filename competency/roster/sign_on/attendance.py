"""The days worked at each station, for the rule that an assurance lapses after time away."""

from collections.abc import Collection
from datetime import date
from typing import Any

from django.db.models import Exists, OuterRef, Q, QuerySet
from django.db.models.functions import TruncDate

from competency.roster.models import Duty, SignOn
from competency.roster.rules import Kind, State
from core.compiled import Clock, compiled
from core.dates import INDIA


@compiled
def days_worked(people: Collection[int], first: date, last: date) -> QuerySet[Duty, Any]:
    """A coming duty counts. A past one needs its sign-on, unless the station has never used sign-on."""
    unrecorded = Q(ends_at__gt=Clock()) | ~Exists(SignOn.objects.filter(station=OuterRef("station")))
    duties = Duty.objects.filter(person__among=people, kind=Kind.OPERATING, day__gte=first, day__lte=last)
    worked = duties.filter(Q(sign_on__isnull=False) | Q(unrecorded, state=State.ACTIVE))
    # Not `day`, or the second part of a night would count as work on the day before itself.
    return worked.order_by().values_list("person", "station", TruncDate("starts_at", tzinfo=INDIA))
