"""How answers are written on a printed paper, and typed in from it.

Options are lettered. Matches and places are numbered from 1, with a dash for an empty box.
"""

from quizzes.bank.content import Json, Response
from quizzes.bank.question_types import TYPES


def hint(question: Json) -> str:
    return str(TYPES[question["type"]].pen_hint(question))


def read(question: Json, typed: str) -> Response:
    return TYPES[question["type"]].from_pen(question, typed)


def write(question: Json, response: Response) -> str:
    """What `read` would turn into this response."""
    return TYPES[question["type"]].as_pen(response) if response else ""
