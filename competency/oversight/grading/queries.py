from collections.abc import Collection
from dataclasses import dataclass
from datetime import date

from django.db.models import Exists, Max, OuterRef, Subquery

from competency.oversight.grading.permissions import COUNTERSIGNERS
from competency.oversight.grading.rules import HEADS, Marks
from competency.oversight.models.grading import Grading, GradingQuerySet
from competency.oversight.rules import SafetyCategory
from core.dates import end_of, months_on
from core.staff.models import Person, Policy


@dataclass(frozen=True)
class Graded:
    category: SafetyCategory
    day: date
    # When the next grading is due.
    due_on: date


def marks_of(grading: Grading) -> Marks:
    return Marks(*(getattr(grading, head) for head in HEADS))


def counting_on(day: date) -> GradingQuerySet:
    """Those countersigned by the end of that day, newest first. A voided one was never made."""
    return Grading.objects.countersigned().filter(graded_on__lte=day, decision__at__lt=end_of(day))


def categories_on(person_ids: Collection[int], day: date) -> dict[int, Graded]:
    """Each person's grade on that day, in one statement. The caller decides who may be shown it."""
    theirs = counting_on(day).filter(person=OuterRef("pk"))
    newest = (Subquery(theirs.values(name)[:1]) for name in ("safety_category", "graded_on"))
    months, usual = Subquery(Policy.objects.values("grading_months")[:1]), Policy(id=1).grading_months
    rows = Person.objects.filter(pk__among=person_ids).order_by().values_list("pk", *newest, months)
    return {
        person: Graded(SafetyCategory(category), graded_on, months_on(graded_on, every or usual))
        for person, category, graded_on, every in rows
        if category
    }


def awaiting_countersignature(user: Person) -> GradingQuerySet:
    """By where each person is posted now, so a grading follows a transfer. The oldest come first."""
    if not (places := user.place_ids(*COUNTERSIGNERS)):
        return Grading.objects.none()
    # Nobody is graded while a grading waits, so only each person's last need be looked at.
    last = Grading.objects.filter(person__place__within=places).values("person").annotate(last=Max("pk"))
    theirs = Grading.objects.waiting().filter(pk__in=last.values("last"))
    return theirs.exclude(person=user).exclude(signature__person=user).order_by("pk")


def to_grade_again() -> GradingQuerySet:
    """Those sent back, for which no other has been entered since."""
    later = Grading.objects.not_voided().filter(person=OuterRef("person"), pk__gt=OuterRef("pk"))
    serving = Person.objects.in_service().operating()
    return Grading.objects.filter(~Exists(later), decision__agreed=False, person__in=serving)
