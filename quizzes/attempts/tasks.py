from celery import shared_task

from quizzes.attempts.late_answers.services import tell_examiners
from quizzes.attempts.models import Attempt
from quizzes.attempts.results.services import finish_abandoned


@shared_task
def mark_abandoned() -> int:
    return finish_abandoned(Attempt.objects.all())


@shared_task
def tell_of_late_answers() -> None:
    tell_examiners()
