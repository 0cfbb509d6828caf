"""What must hold after every step, worked out from raw rows with none of the roster's rules."""

from collections import defaultdict
from datetime import datetime, time, timedelta
from itertools import combinations

from django.utils import timezone

from competency.roster.models import Duty
from core.dates import DAY, INDIA, today

SHIFTS = {"M": 6, "E": 14, "N": 22}
CADRES = ("sm", "mts")
_COLUMNS = "pk person_id station_id day kind cadre starts_at ends_at state as_relief relieves_id"


def standing_rows():
    found = Duty.objects.filter(ends_at__gt=timezone.now(), state__in=["active", "blocked"])
    return list(found.values_list(*_COLUMNS.split(), named=True))


def overlap(one, other):
    return max(one.starts_at, other.starts_at, timezone.now()) < min(one.ends_at, other.ends_at)


def _pairs(rows, key):
    groups = defaultdict(list)
    for row in rows:
        groups[key(row)].append(row)
    return (pair for group in groups.values() for pair in combinations(group, 2))


def _working(rows, careers):
    return [
        row for row in rows if row.state == "active" and row.cadre and careers[row.person_id].is_cleared(row)
    ]


def two_on_a_post(rows, careers):
    """Each shift has one post of each cadre."""
    pairs = _pairs(_working(rows, careers), lambda row: (row.station_id, row.cadre))
    return [pair for pair in pairs if pair[0].starts_at < pair[1].ends_at and overlap(*pair)]


def one_in_two_duties(rows):
    """A night may run into a day off, but nothing shares the day off's own date."""
    pairs = _pairs((row for row in rows if row.state == "active"), lambda row: row.person_id)
    return [
        (one, other)
        for one, other in pairs
        if (overlap(one, other) if one.cadre and other.cadre else one.day == other.day)
    ]


def against_an_order(rows, careers):
    return [row for row in rows if row.cadre and careers[row.person_id].was_taken_from(row)]


def unmanned(rows, careers, station, last):
    """Each shift up to that day with a moment still to come at which nobody cleared is rostered."""
    now, found = timezone.now(), set()
    here = sorted(
        (row for row in _working(rows, careers) if row.station_id == station.pk),
        key=lambda row: row.starts_at,
    )
    for day in (today() + number * DAY for number in range((last - today()).days + 1)):
        for code, hour in SHIFTS.items():
            starts = datetime.combine(day, time(hour), INDIA)
            for cadre in CADRES:
                reached = max(starts, now)
                for row in here:
                    if row.cadre == cadre and row.starts_at <= reached < row.ends_at:
                        reached = row.ends_at
                if reached < starts + timedelta(hours=8):
                    found.add((day, code, cadre))
    return found
