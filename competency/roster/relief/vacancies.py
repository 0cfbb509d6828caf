"""What wants a reliever at some stations, read in a fixed number of statements."""

from collections import Counter, defaultdict
from collections.abc import Collection
from datetime import date, datetime

from django.utils import timezone

from competency.requirements.service_record import Records
from competency.roster.eligibility.queries import with_status
from competency.roster.models import Duty, ShiftPost
from competency.roster.posts.queries import Needs, left_empty, posts_around
from competency.roster.relief.openings import Opening
from competency.roster.rules import Kind, State, period
from competency.roster.stations import permissions
from competency.roster.stations.queries import shifts_at
from core.dates import DAY, start_of, this_minute
from core.staff.models import Person, Place
from core.staff.posts import Cadre

# A station, a cadre, and what is left of a period.
Slot = tuple[int, str, datetime, datetime]


def stopped_for(user: Person, person: Person, records: Records | None = None) -> list[Duty]:
    """The person's stopped duties on the user's rosters, soonest first. Pass `records` if just read."""
    if not (places := user.place_ids(*permissions.WRITERS)):
        return []
    coming = Duty.objects.needing_cover().filter(person=person, station__within=places)
    return [
        duty
        for duty in with_status(coming.select_related("station"), records)
        if duty.status == State.BLOCKED
    ]


class Vacancies:
    def __init__(self, stations: Collection[Place], first: date, last: date) -> None:
        self._stations, self._now = {each.pk: each for each in stations}, this_minute()
        self._range = first, last
        self._needs = {pk: Needs(shifts, {}) for pk, shifts in shifts_at(self._stations).items()}
        for post in ShiftPost.objects.filter(station__in=self._stations, number__gt=0).order_by("pk"):
            self._needs[post.station_id].posts.setdefault(post.code, {})[Cadre(post.cadre)] = post.number
        found = Duty.objects.not_ended().filter(station__in=self._stations, kind=Kind.OPERATING)
        self._duties: dict[Slot, list[Duty]] = defaultdict(list)
        by_station = defaultdict(list)
        for duty in with_status(found.filter(day__range=(first - 2 * DAY, last + DAY))):
            self._duties[self._slot(duty.station_id, duty)].append(duty)
            by_station[duty.station_id].append(duty)
        self._short: Counter[Slot] = Counter()
        self._days: dict[Slot, date] = {}
        for pk, needs in self._needs.items():
            for empty in left_empty(needs, by_station[pk], first - DAY, last, timezone.now()):
                slot = (pk, empty.cadre.value, max(empty.starts_at, self._now), empty.ends_at)
                self._short[slot] += empty.short
                self._days[slot] = empty.day
        self._claimed: Counter[Slot] = Counter()

    def _slot(self, station_id: int, work: Duty | Opening) -> Slot:
        return station_id, str(work.cadre), max(work.starts_at, self._now), work.ends_at

    def duties_in(self, opening: Opening) -> list[Duty]:
        """Those of just these hours, in any state."""
        return self._duties.get(self._slot(opening.station.pk, opening), [])

    def openings(self) -> list[Opening]:
        """Each unmanned post once, soonest first. One that a stopped duty left unmanned has its holder."""
        first, last = self._range
        stopped, short = [], Counter(self._short)
        for slot, duties in self._duties.items():
            for duty in duties:
                if duty.status == State.BLOCKED and duty.day <= last:
                    opening = Opening(self._stations[slot[0]], *slot[1:], duty.person_id)
                    posts = self._posts_of(opening)
                    # The parts of a split duty stand for one post between them.
                    left = short if slot in posts else self._short
                    post = next((each for each in posts if left[each] > 0), None)
                    if post:
                        short[post] -= 1
                    if (post or not posts) and (duty.day >= first or self._begun(slot)):
                        stopped.append(opening)
        empty = [
            Opening(self._stations[slot[0]], *slot[1:])
            for slot in short.elements()
            if self._days[slot] >= first or self._begun(slot)
        ]
        return sorted([*stopped, *empty], key=lambda each: (each.starts_at, each.station.code, each.cadre))

    def _begun(self, slot: Slot) -> bool:
        """Last night's shift still wants someone today."""
        return slot[2] == self._now and slot[3] > start_of(self._range[0]) <= self._now

    def _posts_of(self, opening: Opening) -> list[Slot]:
        """The station's post of just these hours, or else all that they overlap."""
        pk, cadre, starts_at, ends_at = slot = self._slot(opening.station.pk, opening)
        periods = posts_around(self._needs[pk], cadre, opening.day)
        posts = [(pk, cadre, max(a, self._now), b) for a, b in periods if a < ends_at and starts_at < b]
        return [slot] if slot in posts else posts

    def claim(self, opening: Opening) -> bool:
        """Takes up one vacancy of these hours, if one is left. The holder's duty must be stopped or gone."""
        slot, posts = self._slot(opening.station.pk, opening), self._posts_of(opening)
        duties = self.duties_in(opening)
        self._claimed[slot] += 1
        if self.stopped_duty(opening):
            return True
        theirs = [duty for duty in duties if duty.person_id == opening.holder_id]
        if theirs and max(theirs, key=lambda duty: duty.pk).status != State.CANCELLED:
            return False
        if slot in posts:
            return self._claimed[slot] <= self._short[slot]
        # No post counts these hours, so count who left them against who was brought in.
        working = [duty for duty in duties if duty.status == State.ACTIVE]
        left = {duty.person_id for duty in duties if not _is_relief(duty)}
        left -= {duty.person_id for duty in working}
        room = max(1, len(left)) - sum(map(_is_relief, working))
        return self._claimed[slot] <= room and (not posts or any(self._short[each] for each in posts))

    def stopped_duty(self, opening: Opening) -> Duty | None:
        theirs = (duty for duty in self.duties_in(opening) if duty.person_id == opening.holder_id)
        return next((duty for duty in theirs if duty.status == State.BLOCKED), None)

    def given_to(self, person: Person, opening: Opening) -> Duty | None:
        theirs = (duty for duty in self.duties_in(opening) if duty.person_id == person.pk)
        return next((duty for duty in theirs if duty.status == State.ACTIVE and _is_relief(duty)), None)

    def code_of(self, opening: Opening) -> str:
        """Empty if no shift has just these hours."""
        hours = opening.starts_at, opening.ends_at
        shifts = self._needs[opening.station.pk].shifts.values()
        working = (each for each in shifts if each.kind == Kind.OPERATING)
        return next(
            (each.code for each in working if period(opening.day, each.starts, each.ends) == hours), ""
        )


def _is_relief(duty: Duty) -> bool:
    return duty.as_relief or duty.relieves_id is not None
