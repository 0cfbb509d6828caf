from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from quizzes.bank.models import QuestionVersion
from quizzes.bank.references import Tie
from quizzes.rulebook.choosing import WHOLE_RULE, BookSelect, Ties

NO_RULE = "none"


class TickedForm(forms.Form):
    versions = forms.ModelMultipleChoiceField(
        QuestionVersion.objects.none(),
        label=_("Questions"),
        error_messages={"required": _("Tick at least one question.")},
    )

    def __init__(self, *args: Any, versions: Any, **options: Any) -> None:
        super().__init__(*args, **options)
        self.fields["versions"].queryset = versions  # type: ignore[attr-defined]


class TieField(forms.ChoiceField):
    """A clause, a whole rule or no rule. It cleans to a `Tie`, or to None."""

    def __init__(self, **options: Any) -> None:
        errors = {
            "required": _("Choose the clause that it tests, or “No rule yet”."),
            "invalid_choice": _("That text is no longer in force. Choose a clause that is."),
        }
        self.offer = Ties()
        widget = BookSelect(self.offer, ("", _("Choose")), (NO_RULE, _("No rule yet")))
        super().__init__(label=_("Clause"), error_messages=errors, widget=widget, **options)

    def valid_value(self, value: str) -> bool:
        return value == NO_RULE or bool(self.offer.chosen(value))

    def clean(self, value: Any) -> Tie | None:
        code = super().clean(value)
        clause = self.offer.clause(code.removeprefix(WHOLE_RULE))
        return Tie(clause, whole_rule=code.startswith(WHOLE_RULE)) if clause else None


class ReviewForm(TickedForm):
    # The codes of the new texts that the page showed.
    tie = forms.Field(required=False, widget=forms.MultipleHiddenInput)
