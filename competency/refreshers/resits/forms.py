from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from competency.refreshers.marks.sheet import PaperScore
from competency.refreshers.results.forms import PaperMarksField
from core.pages.fields import DayField, RemarkField


class ResitForm(forms.Form):
    day = DayField(label=_("Day of the resit"))


class ResitMarksForm(forms.Form):
    def __init__(self, *args: Any, score: PaperScore, **options: Any) -> None:
        super().__init__(*args, **options)
        self.fields["marks"] = PaperMarksField(score, initial=score.marks)


class DecisionForm(forms.Form):
    decision = RemarkField(
        label=_("What is to be done"),
        help_text=_("The trainee, the TI and the principal are told. This alone stops no duty."),
    )
