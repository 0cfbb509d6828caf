"""What may fill in a paper's marks. Checklists lie above this app, so oversight registers them."""

from collections.abc import Callable

from django.db.models import QuerySet

from core.staff.models import Person
from quizzes.attempts.models import Quiz

# The title and the cadre of each checklist in use, by id.
Checklists = Callable[[], dict[int, tuple[str, str]]]

_registered: list[Checklists] = []


def register(reader: Checklists) -> None:
    _registered[:] = [reader]


def checklists() -> dict[int, tuple[str, str]]:
    return _registered[0]()


def exams(actor: Person) -> QuerySet[Quiz]:
    return Quiz.objects.visible_to(actor).in_use().not_closed().filter(mode="exam", local=False)
