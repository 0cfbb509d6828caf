"""Whether a blocked duty's post has gone to others, however it was done: one relief, or longer duties."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from datetime import date, datetime
from functools import cache
from math import inf

from competency.roster.models import Duty
from competency.roster.posts.queries import needs_of, posts_around
from competency.roster.posts.rules import Period, is_held
from competency.roster.rules import Kind, State, overlap, period
from core.audit.models import Entry
from core.batches import batches
from core.dates import DAY
from core.staff.models import Place

_STANDING = (State.ACTIVE, State.BLOCKED)
_BLOCKED, _RELIEVED, _CANCELLED = "duty.blocked", "duty.relieved", "duty.cancelled"


class Holders:
    """The duties around some blocked ones, read once.

    The ledger's order tells which of them stood at each block, so no clock can upset it.
    """

    def __init__(self, blocked: Sequence[Duty], adding: Iterable[Duty] = ()) -> None:
        self._needs = cache(lambda station_id: needs_of(Place(pk=station_id)))
        self._days: dict[tuple[int, str, date], list[Duty]] = defaultdict(list)
        self._entries: dict[int, list[tuple[int, str]]] = defaultdict(list)
        days: dict[int, set[date]] = defaultdict(set)
        for duty in blocked:
            days[duty.station_id] |= {duty.day - DAY, duty.day, duty.day + DAY}
        # The caller's own objects, so that a state which it changes counts from then on.
        given = {duty.pk: duty for duty in blocked}
        operating = Duty.objects.filter(kind=Kind.OPERATING)
        found = [
            given.get(duty.pk, duty)
            for station_id, near in days.items()
            for duty in operating.filter(station=station_id, day__in=near)
        ]
        for duty in (*found, *adding):
            self._days[duty.station_id, duty.cadre, duty.day].append(duty)
        entries = Entry.objects.filter(subject=Duty._meta.label_lower).order_by("number")
        for ids in batches([duty.pk for duty in found]):
            for pk, number, action in entries.filter(subject_id__in=ids).values_list(
                "subject_id", "number", "action"
            ):
                self._entries[pk].append((number, action))

    def hold(self, blocked: Duty, now: datetime) -> bool:
        """Is it needed neither for the station's posts nor to man the station as it was before the block?"""
        needs = self._needs(blocked.station_id)

        def as_rostered(duty: Duty) -> Period:
            return duty.starts_at, duty.ends_at

        def as_its_shift_is_now(duty: Duty) -> Period:
            shift = needs.shifts.get(duty.code)
            return period(duty.day, shift.starts, shift.ends) if shift else as_rostered(duty)

        def left(periods: Iterable[Period]) -> list[Period]:
            return [(max(starts, now), ends) for starts, ends in periods if ends > now]

        others = [duty for duty in self._near(blocked) if duty.state in _STANDING]
        before = [blocked, *self._stood_at(blocked, _BLOCKED)]
        posts = left(posts_around(needs, blocked.cadre, blocked.day))
        return any(
            is_held(own, left(map(times, others)), left(map(times, before)), posts)
            for times in (as_rostered, as_its_shift_is_now)
            for own in left([times(blocked)])
        )

    def named_relief(self, relieved: Duty) -> list[Duty]:
        near = self._near(relieved)
        return [duty for duty in near if duty.relieves_id == relieved.pk and duty.state != State.CANCELLED]

    def stand_ins(self, relieved: Duty) -> list[Duty]:
        """Its relief, or the duties that were added or lengthened to span it."""
        usual = {(duty.starts_at, duty.ends_at) for duty in self._stood_at(relieved, _BLOCKED)}
        return self.named_relief(relieved) or [
            duty
            for duty in self._stood_at(relieved, _RELIEVED)
            if duty.state != State.CANCELLED
            and overlap(duty, relieved)
            and (duty.starts_at, duty.ends_at) not in usual
        ]

    def given_up_for(self, stand_in: Duty, relieved: Duty) -> list[Duty]:
        """What its person was to work that day before the block."""
        return [
            duty
            for duty in self._stood_at(relieved, _BLOCKED)
            if (duty.person_id, duty.day, duty.state) == (stand_in.person_id, stand_in.day, State.CANCELLED)
        ]

    def _near(self, duty: Duty) -> list[Duty]:
        days = (duty.day - DAY, duty.day, duty.day + DAY)
        near = (other for day in days for other in self._days[duty.station_id, duty.cadre, day])
        return [other for other in near if other is not duty]

    def _stood_at(self, duty: Duty, action: str) -> list[Duty]:
        """The others that were on the roster, blocked or not, when this was last done to the duty."""
        then = max((number for number, done in self._entries[duty.pk] if done == action), default=inf)

        def stood(other: Duty) -> bool:
            earlier = [done for number, done in self._entries[other.pk] if number < then]
            return bool(earlier) and earlier[-1] not in (_RELIEVED, _CANCELLED)

        return [other for other in self._near(duty) if stood(other)]
