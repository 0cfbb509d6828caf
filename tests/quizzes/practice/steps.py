from django.utils.html import escape

from quizzes.bank.content import Words
from quizzes.bank.marking import right_response
from quizzes.bank.question_types import TYPES
from quizzes.bank.question_types.paired import Paired
from quizzes.practice.services import answer, open_round


def play(person, *, right=True, **options):
    """Answers a whole round, and gives its turns."""
    turns = open_round(actor=person, **options).turns.all()
    return [answer(actor=person, turn=t, response=right_response(t.key) if right else None) for t in turns]


def right_fields(turn, number):
    response = right_response(turn.key)
    if isinstance(TYPES[turn.question["type"]], Paired):
        return {f"q{number}-{item}": [choice] for item, choice in enumerate(response)}
    return {f"q{number}": response}


def explains(response, turn):
    return escape(Words(**turn.explanation).text) in response.content.decode()
