from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from core.errors import Refusal
from core.pages.fields import DayField, RemarkField
from core.pages.lists import Filters
from core.staff.models import Person
from quizzes.attempts.models import PrintedPaper
from quizzes.attempts.supervising import pen, permissions
from quizzes.bank.dealing import Json
from quizzes.bank.marking import LONGEST_TEXT, Response


class ReasonForm(forms.Form):
    reason = RemarkField(label=_("Reason"), help_text=_("It goes on the record."), max_length=500, rows=2)


class AddTimeForm(ReasonForm):
    minutes = forms.IntegerField(
        label=_("Minutes to add"), initial=10, min_value=1, max_value=permissions.MOST_ADDED_MINUTES
    )
    field_order = ["minutes", "reason"]


class LateForm(ReasonForm):
    accept = forms.TypedChoiceField(
        label=_("Your decision"),
        error_messages={"required": _("Choose whether these answers should count.")},
        choices=[("yes", _("Accept them, and mark the paper again")), ("no", _("Decline them"))],
        coerce=lambda choice: choice == "yes",
        widget=forms.RadioSelect,
    )
    field_order = ["accept", "reason"]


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
            help_text=pen.hint(question),
            required=False,
            max_length=LONGEST_TEXT,
            widget=forms.TextInput({"autocomplete": "off", "spellcheck": "false"}),
        )
        self.question = question

    def clean(self, value: Any) -> Response:
        try:
            return pen.read(self.question, super().clean(value))
        except Refusal as refusal:
            raise forms.ValidationError(str(refusal)) from None


class EntryForm(forms.Form):
    sat_on = DayField(label=_("Day it was sat"))

    def __init__(self, *args: Any, paper: PrintedPaper, **options: Any) -> None:
        super().__init__(*args, **options)
        self.paper = paper
        self.fields.update({f"q{question['position']}": PenField(question) for question in paper.paper})

    def responses(self) -> dict[int, Response]:
        return {each["position"]: self.cleaned_data[f"q{each['position']}"] for each in self.paper.paper}
