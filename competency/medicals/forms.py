from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from competency.medicals.rules import MedicalClass
from competency.medicals.statements import Result
from core import uploads
from core.dates import Usual
from core.pages.far_dates import FarDatesForm
from core.pages.fields import DayField, KeptFileField

# An older one can still govern, but is seldom typed in.
USUAL = {"examined_on": Usual(back=4 * 366, ahead=None)}


class MedicalForm(FarDatesForm):
    usual = USUAL

    examined_on = DayField(label=pgettext_lazy("medical", "Examined on"))
    fit = forms.TypedChoiceField(
        label=_("Result"), choices=Result.choices, coerce=Result.FIT.__eq__, widget=forms.RadioSelect
    )
    medical_class = forms.ChoiceField(
        label=_("Medical class"), required=False, choices=[("", _("That of the post")), *MedicalClass.choices]
    )
    spectacles = forms.BooleanField(label=_("Spectacles must be worn on duty"), required=False)
    next_due = DayField(
        label=_("Next medical due on"),
        required=False,
        help_text=_("If the doctor gave no date, it follows from the age. An unfit result has none."),
    )
    born_on = DayField(label=_("Date of birth"), required=False)
    scan = KeptFileField(
        label=_("Scan of the doctor's certificate"),
        kinds=uploads.SCANS,
        required=False,
        help_text=_("PDF, JPG or PNG. Attach no page that gives a diagnosis."),
    )

    def clean(self) -> dict[str, Any]:
        return {**self.cleaned_data, "confirm": "confirm" in self.data}

    def offer_to_confirm(self) -> None:
        self.fields["confirm"] = forms.BooleanField(label=_("Yes, the year is right"), required=False)
