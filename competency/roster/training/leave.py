"""The leave that a seat on a course would displace, for the refresher planner."""

from collections.abc import Collection, Iterable
from datetime import date

from competency.roster.models import Duty
from competency.roster.rules import Kind


def leave_days(person_ids: Collection[int]) -> Iterable[tuple[int, date]]:
    leave = Duty.objects.on_roster().not_ended().filter(person__among=list(person_ids), kind=Kind.LEAVE)
    return leave.order_by().values_list("person", "day")
