"""Which answers are counted."""

from dataclasses import dataclass
from datetime import timedelta

from django.db.models import QuerySet
from django.utils import timezone

from core.staff.models import Person
from quizzes.attempts.models import Answer, Mode


@dataclass(frozen=True)
class Selection:
    """Each part is empty for no limit."""

    mode: str = ""
    cadre: str = ""
    days: int | None = None

    def answers(self) -> QuerySet[Answer]:
        answers = Answer.objects.filter(mark__isnull=False, voided=False).order_by()
        if self.mode:
            answers = answers.filter(attempt__sitting__isnull=self.mode == Mode.PRACTICE)
        if self.cadre:
            answers = answers.filter(attempt__person__in=Person.objects.of_cadre(self.cadre))
        if self.days:
            answers = answers.filter(attempt__finished_at__gte=timezone.now() - timedelta(days=self.days))
        return answers
