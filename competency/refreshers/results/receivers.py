from typing import Any

from django.dispatch import receiver

from competency.refreshers.results import reliance
from quizzes.attempts.models import Result
from quizzes.attempts.signals import score_changed


@receiver(score_changed)
def flag_course_result(before: Result, result: Result, **_options: Any) -> None:
    reliance.tell_principals(before, result)
