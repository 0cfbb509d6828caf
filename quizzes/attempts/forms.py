from typing import Any

from django import forms
from django.core.exceptions import BadRequest
from django.http import QueryDict
from django.utils.translation import gettext_lazy as _

from quizzes.attempts.models import Attempt, Quiz
from quizzes.attempts.services.answering import HIGHEST_SEQUENCE
from quizzes.bank.dealing import Json
from quizzes.bank.marking import PAIRED, TYPED, Response


class StartForm(forms.Form):
    code = forms.CharField(
        label=_("Start code"),
        help_text=_("Your examiner gives you these 8 digits."),
        max_length=20,
        widget=forms.TextInput({"class": "short", "inputmode": "numeric", "autocomplete": "off"}),
    )

    def __init__(self, *args: Any, quiz: Quiz, **options: Any) -> None:
        super().__init__(*args, **options)
        if not quiz.is_exam:
            del self.fields["code"]


def read_paper(posted: QueryDict, attempt: Attempt) -> dict[str, Any]:
    """A posted paper, as keyword arguments for `save_paper`."""
    try:
        sequence = min(int(posted.get("sequence", "")), HIGHEST_SEQUENCE)
        responses = {question["position"]: _response(posted, question) for question in attempt.paper}
    except ValueError:
        raise BadRequest from None
    return {"responses": responses, "sequence": sequence}


def _response(posted: QueryDict, question: Json) -> Response:
    name = f"q{question['position']}"
    if question["type"] in TYPED:
        return posted.get(name, "")
    if question["type"] in PAIRED:
        given = [posted.get(f"{name}-{option['id']}") for option in question["options"]]
        return [int(each) if each else None for each in given]
    return [int(each) for each in posted.getlist(name)]
