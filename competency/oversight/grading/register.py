"""The grading register: staff with their grades, and one person's history."""

from dataclasses import dataclass
from datetime import date
from typing import Any

from dateutil.relativedelta import relativedelta
from django.db.models import Exists, F, OuterRef, Q, QuerySet, Subquery

from competency.oversight.grading import queries, rules
from competency.oversight.models.grading import GRADE_READERS, Grading, GradingQuerySet
from core.dates import today
from core.staff.models import Person, Place

NOT_GRADED = "none"


def staff_under(user: Person) -> QuerySet[Any]:
    """Whoever has waited longest for a grading comes first."""
    theirs = {"person": OuterRef("pk")}
    counting = queries.counting_on(today()).filter(**theirs)
    staff = Person.objects.in_service().operating().filter(place__within=user.place_ids(*GRADE_READERS))
    return staff.annotate(
        safety_category=Subquery(counting.values("safety_category")[:1]),
        graded_on=Subquery(counting.values("graded_on")[:1]),
        is_waiting=Exists(Grading.objects.waiting().filter(**theirs)),
        is_sent_back=Exists(queries.to_grade_again().filter(**theirs)),
    ).order_by(F("graded_on").asc(nulls_first=True), "name", "pk")


def last_day_due(months: int) -> date:
    """Whoever was last graded on or before this day is due today."""
    return today() - relativedelta(months=months)


def matching(
    staff: Any, months: int, *, q: str = "", place: Place | None = None, category: str = "", state: str = ""
) -> QuerySet[Any]:
    states = {
        "due": Q(is_waiting=False) & (Q(graded_on=None) | Q(graded_on__lte=last_day_due(months))),
        "waiting": Q(is_waiting=True),
        "sent_back": Q(is_sent_back=True),
    }
    found = (staff.posted_in(place) if place else staff).search(q).filter(states.get(state, Q()))
    if category:
        found = found.filter(safety_category=None if category == NOT_GRADED else category)
    rows: QuerySet[Any] = found
    return rows


@dataclass(frozen=True)
class Card:
    """A grading as a page shows it."""

    grading: Grading

    @property
    def marks(self) -> list[tuple[Any, int, int]]:
        return list(zip(rules.HEADS.values(), queries.marks_of(self.grading), rules.FULL_MARKS, strict=True))

    @property
    def total(self) -> int:
        return sum(queries.marks_of(self.grading))

    @property
    def is_held_at_c(self) -> bool:
        return rules.is_held_at_c(queries.marks_of(self.grading))


def with_signatures(gradings: GradingQuerySet) -> GradingQuerySet:
    """A sheet's signed content is long, and no page shows it."""
    signatures = ("signature", "decision__signature", "voiding__signature")
    return gradings.select_related("person__place", *signatures).defer(
        *(f"{each}__content" for each in signatures)
    )


def last_marks(people: list[Person]) -> dict[int, Grading]:
    """Each person's newest, whether or not it counts."""
    newest = Grading.objects.not_voided().filter(person=OuterRef("person")).order_by("-pk").values("pk")[:1]
    found = Grading.objects.filter(person__in=people, pk=Subquery(newest)).select_related("decision")
    return {each.person_id: each for each in found}
