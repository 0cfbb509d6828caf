from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from core.errors import Refusal
from core.pages.fields import DayField
from core.pages.lists import Filters
from core.staff.models import Person
from quizzes.attempts.models import PrintedPaper
from quizzes.attempts.printed_papers import notation
from quizzes.bank.content import Json, Response
from quizzes.bank.question_types.typed import LONGEST_TEXT


class PeopleSearch(Filters):
    q = forms.CharField(
        label=_("Name, employee ID or station"), required=False, max_length=100, widget=forms.SearchInput
    )


class PeopleForm(forms.Form):
    people = forms.ModelMultipleChoiceField(
        Person.objects.none(),
        label=_("Candidates"),
        error_messages={"required": _("Tick at least one person.")},
    )

    def __init__(self, *args: Any, among: Any, **options: Any) -> None:
        super().__init__(*args, **options)
        self.fields["people"].queryset = among  # type: ignore[attr-defined]


class PenField(forms.CharField):
    """One question's answer, as it stands on the paper."""

    def __init__(self, question: Json) -> None:
        super().__init__(
            label=_("Question %(number)s") % {"number": question["position"]},
            help_text=notation.hint(question),
            required=False,
            max_length=LONGEST_TEXT,
            widget=forms.TextInput({"autocomplete": "off", "spellcheck": "false"}),
        )
        self.question = question

    def clean(self, value: Any) -> Response:
        try:
            return notation.read(self.question, super().clean(value))
        except Refusal as refusal:
            raise forms.ValidationError(str(refusal)) from None


class EntryForm(forms.Form):
    sat_on = DayField(label=_("Date of the exam"))

    def __init__(self, *args: Any, paper: PrintedPaper, **options: Any) -> None:
        super().__init__(*args, **options)
        self.paper = paper
        self.fields.update({f"q{question['position']}": PenField(question) for question in paper.paper})

    def responses(self) -> dict[int, Response]:
        return {each["position"]: self.cleaned_data[f"q{each['position']}"] for each in self.paper.paper}
