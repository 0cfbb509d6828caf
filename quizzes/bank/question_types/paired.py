"""Types in which each option is given a match or a place. A response has its id for each in turn, or None."""

from typing import Any

from django import forms
from django.http import QueryDict
from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise

from core.errors import Refusal
from quizzes.bank.content import Content, Json, Response, offered
from quizzes.bank.lettering import BLANK, letter, marks_in
from quizzes.bank.question_types.base import Fields, Given, QuestionType, misfit, named


class Paired(QuestionType):
    def posted(self, question: Json, data: QueryDict, name: str) -> Response:
        given = [data.get(f"{name}-{option['id']}") for option in question["options"]]
        return [int(each) if each else None for each in given]

    def clean(self, question: Json, response: Given) -> Response:
        ids = {None, *range(len(question["matches"] or question["options"]))}
        if isinstance(response, list) and len(response) == len(question["options"]) and set(response) <= ids:
            return None if set(response) == {None} else response
        raise misfit()

    def is_complete(self, question: Json, response: Given) -> bool:
        return None not in list(response)

    def pen_hint(self, question: Json) -> StrOrPromise:
        message = _("The numbers in boxes A to %(last)s, in turn. Type - for an empty box.")
        return message % {"last": letter(len(question["options"]) - 1)}

    def from_pen(self, question: Json, typed: str) -> Response:
        if not (marks := marks_in(typed)):
            return None
        boxes, highest = len(question["options"]), len(question["matches"] or question["options"])
        if highest < 10:
            marks = list("".join(marks))
        meaning: dict[str, int | None] = {BLANK: None, **{str(index + 1): index for index in range(highest)}}
        if len(marks) != boxes or not set(marks) <= set(meaning):
            message = _("Give %(boxes)s numbers, each from 1 to %(highest)s. Type - for an empty box.")
            raise Refusal("bad_boxes", message % {"boxes": boxes, "highest": highest})
        return [meaning[each] for each in marks]

    def as_pen(self, response: Any) -> str:
        return " ".join(BLANK if each is None else str(each + 1) for each in response)

    def key_fields(self, content: Content) -> Fields:
        places = list(range(len(content.options)))
        choices = named(offered(content)) or [(place, str(place + 1)) for place in places]
        right = self.dealt_key(content, places, offered(content))["right"]
        return {
            f"item{index}": forms.TypedChoiceField(
                label=name, choices=choices, coerce=int, initial=right[index]
            )
            for index, name in named(content.options)
        }

    def key_entered(self, entered: dict[str, Any]) -> dict[str, Any]:
        return {"right": list(entered.values())}
