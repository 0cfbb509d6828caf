"""Types that are answered by ticking. A response is the ids of the chosen options."""

from collections.abc import Iterable
from dataclasses import replace
from string import ascii_uppercase
from typing import Any

from django import forms
from django.http import QueryDict
from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise

from core.errors import Refusal
from quizzes.bank.content import Content, Json, Key, Response, Shape, Words, words_of
from quizzes.bank.lettering import letter, marks_in
from quizzes.bank.question_types.base import (
    Columns,
    Fields,
    Given,
    Lines,
    QuestionType,
    Rows,
    first_column,
    misfit,
    named,
)
from quizzes.bank.question_types.files import GiftWriter, shipped_words


class Choice(QuestionType):
    template = "bank/question_types/choice.html"
    printed_hint = _("Tick one.")
    incomplete = _("Choose an answer first.")
    is_choice = can_keep_order = exports_to_gift = True

    def fault(self, content: Content) -> StrOrPromise | None:
        right = content.key.right
        if not right or not set(right) <= set(range(len(content.options))):
            return _("Mark which of the options is right.")
        if len(right) > 1 and not self.takes_several:
            return _("Only one option can be right in this type of question.")
        return None

    def editor_columns(self, content: Content) -> Columns:
        return [("option", _("Option %(number)s"), content.options)]

    def editor_fields(self, content: Content, row_labels: list[StrOrPromise]) -> Fields:
        in_order = forms.BooleanField(
            label=_("Keep the order"),
            help_text=_("Options such as “Both A and B” keep it without this."),
            required=False,
            initial=content.key.in_order,
        )
        right = forms.TypedMultipleChoiceField(
            label=_("Right answer"),
            choices=list(enumerate(row_labels)),
            coerce=int,
            initial=[str(index) for index in content.key.right],
            error_messages={"required": _("Mark which of the options is right.")},
        )
        return {"in_order": in_order, "right": right} if self.can_keep_order else {"right": right}

    def from_editor(self, before: Content, rows: Rows, given: dict[str, Any]) -> Shape:
        filled = first_column(rows)
        if not set(given["right"]) <= set(filled):
            raise Refusal("bad_question", _("An empty option is marked as right."), field="right")
        right = tuple(place for place, index in enumerate(filled) if index in given["right"])
        return self.code, tuple(filled.values()), Key(right=right, in_order=given["in_order"])

    def dealt_key(self, content: Content, order: list[int], matches: list[Words]) -> Json:
        return {"right": [shown for shown, index in enumerate(order) if index in content.key.right]}

    def posted(self, question: Json, data: QueryDict, name: str) -> Response:
        return [int(each) for each in data.getlist(name)]

    def clean(self, question: Json, response: Given) -> Response:
        ids = range(len(question["options"]))
        if (
            isinstance(response, list)
            and set(response) <= set(ids)
            and (self.takes_several or len(response) == 1)
        ):
            return [each for each in ids if each in response]
        raise misfit()

    def lines(self, question: Json, response: Any) -> Lines:
        return [(words_of(each),) for each in question["options"] if each["id"] in response]

    def pen_hint(self, question: Json) -> StrOrPromise:
        several, one = _("Every ticked letter, from A to %(last)s."), _("One letter, from A to %(last)s.")
        return (several if self.takes_several else one) % {"last": letter(len(question["options"]) - 1)}

    def from_pen(self, question: Json, typed: str) -> Response:
        offered, ticked = ascii_uppercase[: len(question["options"])], sorted(set("".join(marks_in(typed))))
        if not set(ticked) <= set(offered):
            message = _("This question has only the letters A to %(last)s.")
            raise Refusal("bad_letter", message % {"last": offered[-1]})
        if len(ticked) > 1 and not self.takes_several:
            raise Refusal("one_letter", _("Give one letter. If several are ticked, leave this empty."))
        return [offered.index(each) for each in ticked] or None

    def as_pen(self, response: Any) -> str:
        return " ".join(map(letter, response))

    def key_fields(self, content: Content) -> Fields:
        right = content.key.right
        common: dict[str, Any] = {
            "label": _("Right answer"),
            "choices": named(content.options),
            "coerce": int,
        }
        if self.takes_several:
            ticks = forms.CheckboxSelectMultiple
            return {"right": forms.TypedMultipleChoiceField(initial=list(right), widget=ticks, **common)}
        return {"right": forms.TypedChoiceField(initial=right[0], widget=forms.RadioSelect, **common)}

    def key_entered(self, entered: dict[str, Any]) -> dict[str, Any]:
        return entered if self.takes_several else {"right": [entered["right"]]}

    def rekeyed(self, content: Content, given: Key) -> Content:
        return replace(content, key=replace(content.key, right=tuple(sorted(set(given.right)))))

    def as_gift(self, content: Content, write: GiftWriter) -> Iterable[str]:
        keyed = content.key.right
        share = f"{100 / len(keyed):.5f}".rstrip("0").rstrip(".")
        right, wrong = (f"~%{share}%", "~%-100%") if len(keyed) > 1 else ("=", "~")
        for index, option in enumerate(content.options):
            yield (right if index in keyed else wrong) + write.text(option)

    def from_shipped(self, entry: dict[str, Any]) -> Shape:
        options = shipped_words(*entry["right"], *entry["wrong"])
        return self.code, options, Key(right=tuple(range(len(entry["right"]))))
