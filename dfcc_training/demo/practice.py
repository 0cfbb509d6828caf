"""A few days of practice behind the demo's station staff, with today's round still to do."""

from datetime import timedelta
from itertools import cycle

from core.staff.models import Person
from quizzes.bank.marking import right_response
from quizzes.practice.models import Memory, Round
from quizzes.practice.services import answer, open_round

_DAYS_BETWEEN_ROUNDS = (2, 1, 1, 2)
_KNOWS = (True, True, True, False, True, True, True)


def prepare(*people: Person) -> None:
    for person in people:
        knows = cycle(_KNOWS)
        for days in _DAYS_BETWEEN_ROUNDS:
            for turn in open_round(actor=person).turns.all():
                answer(actor=person, turn=turn, response=right_response(turn.key) if next(knows) else None)
            _move_back(person, timedelta(days=days))


def _move_back(person: Person, gap: timedelta) -> None:
    """The services practise only today, so the past is made by ageing what they wrote."""
    Round.objects.filter(person=person).delete()
    memories = list(Memory.objects.filter(person=person))
    for memory in memories:
        memory.answered_at -= gap
        memory.due_on -= gap
    Memory.objects.bulk_update(memories, ["answered_at", "due_on"])
