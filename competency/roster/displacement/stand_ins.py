"""Who has taken the shifts of displaced duties, and what they gave up for them."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from datetime import datetime, timedelta
from functools import cache

from django.db.models import Q

from competency.roster.models import Displacement, Duty
from competency.roster.posts.queries import needs_of, posts_around
from competency.roster.posts.rules import Period, is_held
from competency.roster.relief_orders.queries import is_relief
from competency.roster.rules import Kind, State, overlap
from core.audit.models import Entry
from core.dates import DAY
from core.staff.models import Place

# A rest day that was cancelled so near to the giving of a relief was cancelled for it.
_ONE_ACTION = timedelta(minutes=1)


def _periods(duties: Iterable[Duty]) -> list[Period]:
    return [(duty.starts_at, duty.ends_at) for duty in duties]


class StandIns:
    """The duties around some displaced ones, read once. The ledger's order tells which came afterwards."""

    def __init__(self, displaced: Sequence[Duty]) -> None:
        self._needs = cache(lambda station_id: needs_of(Place(pk=station_id)))
        self._at: dict[tuple[int, str], list[Duty]] = defaultdict(list)
        self._rests: list[Duty] = []
        self._entered: dict[tuple[int, str], int] = {}
        self._when: dict[tuple[int, str], datetime] = {}
        self._back: set[int | None] = set()
        if working := [duty for duty in displaced if duty.cadre]:
            self._read(working)

    def _read(self, displaced: Sequence[Duty]) -> None:
        days = [duty.day for duty in displaced]
        around = Duty.objects.filter(day__range=(min(days) - DAY, max(days) + DAY))
        around = around.select_related("person", "station", "relieves", "sign_on")
        near = list(
            around.filter(
                Q(state__in=[State.ACTIVE, State.BLOCKED, State.RELIEVED])
                | Q(displacement__isnull=False, displacement__back_as=None),
                station__in={duty.station_id for duty in displaced},
                cadre__in={duty.cadre for duty in displaced},
            )
        )
        for duty in near:
            self._at[duty.station_id, duty.cadre].append(duty)
        relievers = {duty.person_id for duty in near if is_relief(duty)}
        self._rests = list(
            around.filter(person__in=relievers, kind=Kind.REST, state=State.CANCELLED, displacement=None)
        )
        ids = [duty.pk for duty in (*near, *self._rests)]
        entries = Entry.objects.filter(subject=Duty._meta.label_lower, subject_id__among=ids)
        for pk, action, number, at in entries.values_list("subject_id", "action", "number", "at"):
            self._entered[pk, action], self._when[pk, action] = number, at
        self._back = set(Displacement.objects.filter(back_as__among=ids).values_list("back_as", flat=True))

    def of(self, displaced: Duty, *, any_relief: bool = False) -> list[Duty]:
        """Those who were put on its shift after it was taken off, the latest first.

        With `any_relief`, also a reliever who came earlier, in the place of a colleague on that shift.
        """
        later = [
            duty
            for duty in self._near(displaced)
            if duty.state in (State.ACTIVE, State.BLOCKED) and overlap(duty, displaced)
            if (any_relief and duty.as_relief) or self._came_after(duty, "duty.assigned", displaced)
        ]
        return sorted(later, key=lambda duty: -duty.pk)

    def hold(self, displaced: Duty, *, without: Sequence[Duty], adding: Sequence[Duty]) -> bool:
        """Would it be one too many? Where no post is set, the shift is to be manned as it used to be."""
        near = [duty for duty in self._near(displaced) if duty not in without]
        alike = [
            duty
            for duty in adding
            if (duty.station_id, duty.cadre) == (displaced.station_id, displaced.cadre)
        ]
        working = [*(duty for duty in near if duty.state == State.ACTIVE), *alike]
        starts, ends = displaced.starts_at, displaced.ends_at
        posts = posts_around(self._needs(displaced.station_id), displaced.cadre, displaced.day)
        if not any(post[0] < ends and starts < post[1] for post in posts):
            later = [duty for duty in self.of(displaced) if duty.pk not in self._back]
            posts = _periods(duty for duty in near if not is_relief(duty) and duty not in later)
        return is_held((starts, ends), _periods(working), posts)

    def rest_lost_to(self, relief: Duty, displaced: Duty) -> list[Duty]:
        lost = {
            rest.day: rest
            for rest in self._rests
            if rest.person_id == relief.person_id and overlap(rest, relief)
            if self._came_after(rest, "duty.cancelled", displaced) or self._together(rest, relief)
        }
        return list(lost.values())

    def _together(self, rest: Duty, relief: Duty) -> bool:
        lost, given = (
            self._when.get((rest.pk, "duty.cancelled")),
            self._when.get((relief.pk, "duty.assigned")),
        )
        return bool(lost and given and abs(given - lost) <= _ONE_ACTION)

    def _near(self, duty: Duty) -> list[Duty]:
        return [each for each in self._at[duty.station_id, duty.cadre] if abs(each.day - duty.day) <= DAY]

    def _came_after(self, duty: Duty, action: str, displaced: Duty) -> bool:
        return self._entered.get((duty.pk, action), 0) > self._entered.get(
            (displaced.pk, "duty.cancelled"), 0
        )
