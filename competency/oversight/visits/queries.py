"""Who is due for counselling, and which stations for a visit."""

from collections import Counter
from collections.abc import Collection
from dataclasses import dataclass
from datetime import date
from typing import Any

from django.db.models import BooleanField, ExpressionWrapper, OuterRef, Subquery, Value

from competency.oversight.models import Counselling, Grading, Visit
from competency.oversight.models.grading import graded_under
from competency.oversight.visits import rules
from competency.oversight.visits.permissions import READERS
from competency.oversight.visits.rules import Due, Periods
from core.dates import end_of, today
from core.staff.models import Person, Place, Policy, Posting
from core.staff.models.person import PersonQuerySet


def due_on(person_ids: Collection[int], day: date, reader: Person | None = None) -> dict[int, Due]:
    """As things stood at the end of that day, in two statements.

    An early due day gives a grade away. So name the `reader` of whatever is shown: where they may not see the
    grade, they get the day that the person would have without one.
    """
    return {pk: due for pk, _place, due in _dues(Person.objects.filter(pk__among=person_ids), day, reader)}


def _dues(people: PersonQuerySet, day: date, reader: Person | None) -> list[tuple[int, int | None, Due]]:
    theirs = {"person": OuterRef("pk")}
    counselled = Counselling.objects.not_voided().filter(counselled_on__lte=day, **theirs)
    graded = Grading.objects.countersigned().filter(
        graded_on__lte=day, decision__at__lt=end_of(day), **theirs
    )
    postings = Posting.objects.filter(first_day__lte=day, **theirs)
    visits = Visit.objects.not_voided().filter(station=OuterRef("then_at"), visited_on__lte=day)
    may_see = ExpressionWrapper(graded_under(reader).takes_in(), BooleanField()) if reader else Value(True)
    rows = (
        people.order_by()
        .alias(then_at=Subquery(postings.values("place")[:1]))
        .values_list(
            "pk",
            "place",
            may_see,
            Subquery(counselled.values("counselled_on")[:1]),
            Subquery(graded.values("safety_category")[:1]),
            Subquery(graded.order_by("graded_on").values("graded_on")[:1]),
            Subquery(postings.values("first_day")[:1]),
            Subquery(visits.order_by("visited_on").values("visited_on")[:1]),
        )
    )
    policy, found = Policy.current(), []
    periods = Periods(policy.visit_months_d, policy.visit_months_c, policy.visit_months)
    for pk, place, sees_grade, last, category, first_graded, posted, visited in rows:
        if not sees_grade:
            category = first_graded = None
        since = rules.watched_since(graded=first_graded, posted=posted, station_visited=visited)
        due = rules.next_visit_due(last, category, periods, watched_since=since)
        found.append((pk, place, Due(last, due, category or "")))
    return found


@dataclass(frozen=True)
class StationDue:
    station: Place
    last_visited: date | None
    # Those whose day has come, and those of them whose day has passed.
    people_due: int
    people_overdue: int

    @property
    def due_on(self) -> date | None:
        """Of the station's own half-yearly visit. None until one is on record."""
        return rules.station_due(self.last_visited)

    @property
    def visit_is_due(self) -> bool:
        return self.due_on is not None and self.due_on <= today()

    @property
    def is_due(self) -> bool:
        return self.visit_is_due or self.people_due > 0


def stations_due(user: Person) -> list[StationDue]:
    """The user's stations, the most due first, in three statements."""
    day, stations = today(), Place.objects.stations().under(user, *READERS)
    staff = Person.objects.operating().in_service().filter(place__in=stations)
    dues = _dues(staff, day, user)
    due = Counter(place for _pk, place, each in dues if each.is_due(day))
    overdue = Counter(place for _pk, place, each in dues if each.is_overdue(day))
    last = Visit.objects.not_voided().filter(station=OuterRef("pk")).values("visited_on")[:1]
    visited: Any = stations.annotate(last_visited=Subquery(last))
    found = [StationDue(each, each.last_visited, due[each.pk], overdue[each.pk]) for each in visited]
    return sorted(found, key=lambda each: (not each.is_due, -each.people_due, each.last_visited or date.min))
