"""People's active duties, read once, for work that asks about many."""

from collections import defaultdict
from collections.abc import Collection, Sequence
from datetime import date

from competency.roster.models import Duty
from competency.roster.rules import State, clash
from core.batches import batches
from core.dates import DAY, start_of


class Diary:
    """A blocked duty is not in it: its person may be given other work for that time."""

    def __init__(self, around: Sequence[Duty], ignoring: Collection[int] = ()) -> None:
        self._days: dict[tuple[int, date], list[Duty]] = defaultdict(list)
        if not around:
            return
        days = [duty.day for duty in around]
        near = Duty.objects.filter(
            state=State.ACTIVE, ends_at__gt=start_of(min(days)), day__lte=max(days) + DAY
        )
        for batch in batches({duty.person_id for duty in around}):
            for duty in near.filter(person__in=batch).exclude(pk__in=ignoring):
                self.add(duty)

    def add(self, duty: Duty) -> None:
        self._days[duty.person_id, duty.day].append(duty)

    def in_the_way_of(self, duty: Duty) -> Duty | None:
        # No duty is longer than a day.
        days = (duty.day, duty.day - DAY, duty.day + DAY)
        near = (other for day in days for other in self._days.get((duty.person_id, day), []))
        return next((other for other in near if clash(duty, other)), None)
