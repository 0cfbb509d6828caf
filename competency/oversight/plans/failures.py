"""A failure opens its actions by itself, inside the write that records it."""

from collections.abc import Sequence
from datetime import datetime
from typing import Any

from django.db.models import Q
from django.utils import timezone

from competency.oversight.models import Action, Assessment
from competency.oversight.plans import notices, rules
from competency.oversight.plans.rules import Fault
from competency.oversight.rules import Finding, Remedy
from competency.refreshers.models import Booking
from core.audit import ledger
from core.dates import DAY, today
from core.staff.models import Person
from quizzes.attempts.models import Answer, Attempt


def purpose(action: Action) -> tuple[Any, ...]:
    """No two open actions of one person have the same."""
    if action.remedy == Remedy.OBSERVATION:
        return action.remedy, action.checklist_id, action.rule_id
    return action.remedy, action.rule_id, action.note if action.remedy == Remedy.OTHER else ""


def _drafted(person: Person, step: rules.Step, assessor: Person | None = None, **cause: Any) -> Action:
    return Action(
        person=person,
        remedy=step.remedy,
        rule_id=step.rule_id,
        owner={Remedy.PRACTICE: person, Remedy.OBSERVATION: assessor}.get(step.remedy),
        assessor=assessor,
        due_on=today() + rules.DAYS_FOR[step.remedy] * DAY,
        **cause,
    )


def _open(person: Person, drafted: Sequence[Action], failed_at: datetime, by: Person | None = None) -> None:
    """Leaves out what is open already, and what an officer has closed or voided since the failure."""
    if not drafted or not person.post or person.has_left:
        return
    theirs = Action.objects.filter(person=person).select_related("observation__assessment__checklist")
    settled = Q(closure__at__gt=failed_at) | Q(voiding__at__gt=failed_at)
    there = {purpose(each) for each in theirs.filter(Q(pk__in=theirs.open().values("pk")) | settled)}
    new = [each for each in drafted if purpose(each) not in there]
    ledger.create_all(new, "action.opened", ledger.System.JOB)
    notices.tell_owners(person, new, by)


def of_assessment(assessment: Assessment) -> None:
    failed = assessment.observations.filter(finding=Finding.NOT_MET).select_related("item__clause__version")
    items = {each: Fault(each.item.clause.version.rule_id, each.item.safety_critical) for each in failed}
    gravest_first = sorted(items, key=lambda each: not items[each].safety_critical)
    person, assessor = assessment.person, assessment.signature.person
    drafted = []
    for step in rules.after_assessment(list(items.values())):
        cause = next(each for each in gravest_first if step.rule_id in (None, items[each].rule_id))
        drafted.append(_drafted(person, step, assessor, observation=cause))
    _open(person, drafted, assessment.entered_at, assessor)


def of_exam(exam: Attempt, failed_at: datetime | None = None) -> None:
    wrong = Answer.objects.filter(attempt=exam, mark=0, voided=False)
    faults = [Fault(*row) for row in wrong.values_list("clause__version__rule", "safety_critical")]
    # With every question voided, nothing shows a weakness.
    drafted = [_drafted(exam.person, step, exam=exam) for step in rules.after_exam(faults)] if faults else []
    _open(exam.person, drafted, failed_at or timezone.now())


def of_refresher(booking: Booking, failed_at: datetime | None = None) -> None:
    drafted = [_drafted(booking.person, step, booking=booking) for step in rules.after_refresher()]
    _open(booking.person, drafted, failed_at or timezone.now())


def after_passing(exams: Sequence[Attempt]) -> None:
    """These were failures until they were marked again. Only those who failed something else need more."""
    people = {exam.person_id for exam in exams}
    other_exams = (
        Attempt.objects.exams().filter(results__passed=False).exclude(pk__among=[e.pk for e in exams])
    )
    failures = (other_exams, Assessment.objects.filter(not_met__gt=0), Booking.objects.failed_refreshers())
    failed = {
        pk for rows in failures for pk in rows.filter(person__among=people).values_list("person", flat=True)
    }
    for exam in exams:
        if exam.person_id in failed:
            after_undoing(exam.person, exam=exam)


def after_undoing(person: Person, **cause: Any) -> None:
    """A later failure may have added nothing, since this one's actions were open. It now gets its own."""
    if not (first := Action.objects.filter(person=person, **cause).order_by("opened_at").first()):
        return
    since = first.opened_at
    assessments = Assessment.objects.not_voided().filter(person=person, entered_at__gt=since, not_met__gt=0)
    for assessment in assessments:
        of_assessment(assessment)
    for exam in Attempt.objects.exams().filter(person=person, finished_at__gt=since).for_listing():
        if not exam.passed:
            of_exam(exam, exam.finished_at)
    failed = Booking.objects.failed_refreshers().filter(person=person, course__results_at__gt=since)
    for booking in failed.select_related("course"):
        of_refresher(booking, booking.course.results_at)
