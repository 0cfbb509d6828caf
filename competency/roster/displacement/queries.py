from collections.abc import Collection
from datetime import date

from competency.roster.models import Duty, DutyQuerySet
from competency.roster.rules import State, is_day_off
from core.dates import this_minute


def waiting() -> DutyQuerySet:
    """The displaced duties that have not come back."""
    return Duty.objects.filter(state=State.CANCELLED, displacement__isnull=False, displacement__back_as=None)


def displaced_by(cause: str, days: Collection[date] | None = None) -> list[Duty]:
    """Those that are not over, soonest first."""
    found = waiting().not_ended().filter(displacement__cause=cause)
    found = found.select_related("person__place", "station", "displacement")
    return [duty for duty in found if days is None or duty.day in days]


def has_begun(duty: Duty) -> bool:
    """Work that has begun is never displaced. Select `sign_on` with the duty."""
    return hasattr(duty, "sign_on") or (duty.starts_at <= this_minute() and not is_day_off(duty))
