from typing import Any

from django.dispatch import receiver

from competency.refreshers.results import reliance
from quizzes.attempts.models import Result
from quizzes.attempts.signals import scores_changed


@receiver(scores_changed)
def flag_course_results(changes: list[tuple[Result, Result]], **_options: Any) -> None:
    reliance.tell_principals(changes)
