"""Reading and marking a response to a dealt question. It is right or wrong: there are no part marks."""

from quizzes.bank.content import Json, Response, Words
from quizzes.bank.question_types import TYPES


def clean(question: Json, response: Response) -> Response:
    """The response as it is stored: None if it says nothing. One that the paper cannot give is refused."""
    return TYPES[question["type"]].clean(question, response) if response else None


def is_complete(question: Json, response: Response) -> bool:
    """Whether it could be right, as far as can be told without the key."""
    return response is not None and TYPES[question["type"]].is_complete(question, response)


def is_right(question: Json, key: Json, response: Response) -> bool:
    return response is not None and TYPES[question["type"]].is_right(question, key, response)


def right_response(key: Json) -> Response:
    if "accepted" in key:
        return str(Words(**key["accepted"][0]))
    return str(key["value"]) if "value" in key else list(key["right"])
