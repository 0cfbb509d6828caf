from django.utils.translation import gettext as _

from core.errors import Forbidden, Refusal
from core.staff.models import Person
from quizzes.attempts.models import EXAMINERS, Attempt, Review, Sitting
from quizzes.attempts.models.supervision import undecided_answers
from quizzes.attempts.papers.permissions import check_no_exam_running, check_not_a_candidate


def check_review(reader: Person, attempt: Attempt) -> None:
    """Whether the reader may see the right answers. A keeper, who may sit next, sees only the score."""
    if attempt.finished_at is None:
        raise Refusal("not_finished", _("The answers are shown only after the paper is finished."))
    if attempt.person_id != reader.pk:
        check_not_a_candidate(reader)
        if not reader.holds(*EXAMINERS):
            raise Forbidden("not_an_examiner", _("Only the candidate and examiners can see the answers."))
        theirs_to_decide = Attempt.objects.in_charge_of(reader).filter(pk=attempt.pk)
        if undecided_answers().filter(attempt__in=theirs_to_decide).exists():
            message = _(
                "Decide on this paper's late answers first. They are listed under Your exam sessions."
            )
            raise Refusal("late_answers_wait", message)
        return
    check_no_exam_running(reader)
    if attempt.quiz.review == Review.NEVER:
        raise Refusal("no_review", _("The answers to this test are not shown."))
    if attempt.quiz.review == Review.AFTER_SITTING and _is_going_on(attempt.sitting):
        raise Refusal("sitting_not_over", _("The answers will be shown here when the exam session is over."))


def _is_going_on(sitting: Sitting | None) -> bool:
    return sitting is not None and (
        sitting.is_open
        or Attempt.objects.in_hand().filter(sitting=sitting).exists()
        or sitting.printed_papers.waiting().exists()
    )
