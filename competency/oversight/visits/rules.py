"""When a person is next to be counselled, and a station next visited."""

from dataclasses import dataclass
from datetime import date

from competency.oversight.rules import SafetyCategory
from core.dates import DAY, Usual, months_on

STATION_MONTHS = 6
# A TI does not come every week, so whoever falls due this soon is best counselled now.
SOON = 14 * DAY
# They have each amendment explained in person.
CLOSELY_WATCHED = (SafetyCategory.C, SafetyCategory.D)
USUAL = {"visited_on": Usual(back=60, ahead=None)}
MOST_PEOPLE = 60
MOST_TOPICS = 30
LONGEST_TOPIC = 120
LONGEST_NOTE = 1000


@dataclass(frozen=True)
class Periods:
    """Months from one counselling to the next."""

    d: int = 1
    c: int = 3
    usual: int = 6

    def of(self, safety_category: str | None) -> int:
        return {"D": self.d, "C": self.c}.get(safety_category or "", self.usual)


@dataclass(frozen=True)
class Due:
    last_counselled: date | None
    # None until their time begins to run: see `next_visit_due`.
    due_on: date | None
    # Empty if they have no grade, or the reader may not see it.
    safety_category: str = ""

    def is_due(self, by: date) -> bool:
        return self.due_on is not None and self.due_on <= by

    def is_overdue(self, on: date) -> bool:
        return self.is_due(on - DAY)


def next_visit_due(
    last_counselled: date | None,
    safety_category: str | None,
    periods: Periods | None = None,
    *,
    watched_since: date | None = None,
) -> date | None:
    """Someone never counselled has one period from `watched_since`, and without that is not due.

    Their earlier counselling is on paper, so a railway that begins this register has nobody late.
    """
    start = last_counselled or watched_since
    return months_on(start, (periods or Periods()).of(safety_category)) if start else None


def watched_since(*, graded: date | None, posted: date | None, station_visited: date | None) -> date | None:
    """From their first grading or their station's first visit, but not from a visit before they came."""
    seen = max(station_visited, posted) if station_visited and posted else None
    return min(filter(None, (graded, seen)), default=None)


def station_due(last_visited: date | None) -> date | None:
    return months_on(last_visited, STATION_MONTHS) if last_visited else None
