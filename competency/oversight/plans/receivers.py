from collections.abc import Sequence
from typing import Any

from django.dispatch import receiver

from competency.oversight.assessments.signals import assessment_signed, assessment_voided
from competency.oversight.models import Assessment
from competency.oversight.plans import failures
from competency.refreshers.models import Booking
from competency.refreshers.rules import State
from competency.refreshers.signals import results_entered
from quizzes.attempts.models import Answer, Attempt, Result
from quizzes.attempts.results.scores import result_of
from quizzes.attempts.signals import paper_marked, passes_changed


@receiver(assessment_signed)
def work_observed(assessment: Assessment, **_: Any) -> None:
    if assessment.not_met:
        failures.of_assessment(assessment)


@receiver(assessment_voided)
def observation_voided(assessment: Assessment, **_: Any) -> None:
    failures.after_undoing(assessment.person, observation__assessment=assessment)


@receiver(paper_marked)
def exam_marked(attempt: Attempt, answers: Sequence[Answer], **_: Any) -> None:
    # Judged from the rows in hand, so that a pass costs no statement.
    if attempt.is_exam and not result_of(attempt, answers).passed:
        failures.of_exam(attempt)


@receiver(passes_changed)
def exams_marked_again(results: Sequence[Result], **_: Any) -> None:
    failures.after_passing([result.attempt for result in results if result.passed])
    for result in results:
        if not result.passed:
            failures.of_exam(result.attempt)


@receiver(results_entered)
def refresher_ended(bookings: Sequence[Booking], corrected: bool, **_: Any) -> None:
    for booking in bookings:
        if not booking.course.is_refresher:
            continue
        if booking.state == State.FAILED:
            failures.of_refresher(booking)
        elif corrected:
            failures.after_undoing(booking.person, booking=booking)
