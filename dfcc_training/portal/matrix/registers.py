"""The columns from the TI's registers. They stand beside the verdict, and never alter it."""

from dataclasses import dataclass
from datetime import date

from django.db.models import Count, Max

from competency.oversight.models import Action, Assessment, Counselling
from competency.oversight.models.grading import GRADE_READERS, graded_under
from competency.oversight.visits.queries import due_on
from core.staff.models import Person
from dfcc_training.portal.matrix.queries import Row
from dfcc_training.portal.reports.report import Asked
from quizzes.rulebook.circulation import pending_on


@dataclass(frozen=True, slots=True)
class Watch:
    counselled_on: date | None = None
    assessed_on: date | None = None
    items_not_met: int | None = None
    # The grade sets the due date, so only those who may know the one are given the other.
    safety_category: str | None = None
    counselling_due_on: date | None = None
    open_actions: int = 0
    # Slips and circulars.
    to_acknowledge: int = 0


def shows_grades(asked: Asked) -> bool:
    return asked.user.holds(*GRADE_READERS)


def watch_of(asked: Asked, rows: list[Row]) -> dict[int, Watch]:
    """By person, as on the day asked about."""
    ids = [row.person.pk for row in rows if row.is_readable]
    counsellings = Counselling.objects.not_voided().filter(person__among=ids, counselled_on__lte=asked.on)
    counselled = dict(counsellings.order_by().values_list("person").annotate(Max("counselled_on")))
    assessments = Assessment.objects.not_voided().filter(person__among=ids, observed_on__lte=asked.on)
    oldest_first = assessments.order_by("observed_on", "id").values_list("person", "observed_on", "not_met")
    assessed = {pk: (day, not_met) for pk, day, not_met in oldest_first}
    actions = Action.objects.open_on(asked.on).filter(person__among=ids)
    planned = dict(actions.order_by().values_list("person").annotate(Count("pk")))
    graded, owed = _graded(asked, ids), pending_on(ids, asked.on)
    found = {}
    for pk in (row.person.pk for row in rows):
        (day, not_met), (category, due) = assessed.get(pk, (None, None)), graded.get(pk, (None, None))
        found[pk] = Watch(
            counselled.get(pk), day, not_met, category, due, planned.get(pk, 0), owed.get(pk, 0)
        )
    return found


def _graded(asked: Asked, ids: list[int]) -> dict[int, tuple[str | None, date | None]]:
    if not shows_grades(asked):
        return {}
    under = Person.objects.filter(graded_under(asked.user).takes_in(), pk__among=ids)
    dues = due_on(list(under.order_by().values_list("pk", flat=True)), asked.on)
    return {pk: (due.safety_category or None, due.due_on) for pk, due in dues.items()}
