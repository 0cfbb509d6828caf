from celery import shared_task

from quizzes.attempts.models import Attempt
from quizzes.attempts.services import late
from quizzes.attempts.services.finishing import finish_abandoned


@shared_task
def mark_abandoned() -> int:
    return finish_abandoned(Attempt.objects.all())


@shared_task
def tell_of_late_answers() -> None:
    late.tell_examiners()
