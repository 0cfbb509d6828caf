import json
from typing import Any

from django.core.exceptions import BadRequest
from django.http import QueryDict
from django.utils.translation import gettext_lazy as _

from core.errors import Refusal
from quizzes.attempts.answers.services import HIGHEST_SEQUENCE
from quizzes.attempts.models import Attempt
from quizzes.bank.content import Json, Response
from quizzes.bank.question_types import TYPES

# The most that a position's column holds.
LAST_POSITION = 32767


def read_paper(posted: QueryDict, attempt: Attempt) -> dict[str, Any]:
    """A posted paper, as keyword arguments for `save_paper`."""
    try:
        sequence = min(int(posted.get("sequence", "")), HIGHEST_SEQUENCE)
        responses = {question["position"]: read_response(posted, question) for question in attempt.paper}
        flagged = {int(each) for each in posted.getlist("flagged")} & set(responses)
    except ValueError:
        raise BadRequest from None
    return {"responses": responses, "flagged": flagged, "sequence": sequence}


def read_change(body: bytes) -> dict[str, Any]:
    """One answer or one flag, as the paper's script sends it."""
    try:
        sent = json.loads(body)
    except (ValueError, RecursionError):
        sent = None
    match sent:
        case {"position": position, "flagged": bool(flagged)} if _counts(position, LAST_POSITION):
            return {"position": position, "flagged": flagged}
        case {"position": position, "response": response, "sequence": sequence} if (
            _counts(position, LAST_POSITION)
            and _counts(sequence, HIGHEST_SEQUENCE)
            and _is_response(response)
        ):
            return {"position": position, "response": response, "sequence": sequence}
    raise Refusal("bad_change", _("Send a position with a response and a sequence, or with a flag."))


def _counts(number: object, highest: int) -> bool:
    return type(number) is int and 1 <= number <= highest


def _is_response(sent: object) -> bool:
    if isinstance(sent, list):
        return all(each is None or type(each) is int for each in sent)
    return sent is None or isinstance(sent, str)


def read_response(posted: QueryDict, question: Json) -> Response:
    return TYPES[question["type"]].posted(question, posted, f"q{question['position']}")
