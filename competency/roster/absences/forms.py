from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from competency.roster.models import AbsenceKind
from core.dates import Usual
from core.pages.far_dates import FarDatesForm
from core.pages.fields import DayField
from core.staff.fields import PersonField, ScopedForm

USUAL = {"first_day": Usual(), "last_day": Usual(back=None)}


class AbsenceForm(ScopedForm, FarDatesForm):
    usual = USUAL

    person = PersonField(label=_("Who is away"))
    kind = forms.ChoiceField(
        label=_("Kind of absence"),
        choices=AbsenceKind.choices,
        initial=AbsenceKind.LEAVE,
        help_text=_("Colleagues see sick leave only as leave."),
    )
    first_day = DayField(label=_("First day"))
    last_day = DayField(label=_("Last day"), required=False, help_text=_("Leave it empty for one day."))

    def clean(self) -> dict[str, Any]:
        entered = self.cleaned_data
        return entered | {"last_day": entered.get("last_day") or entered.get("first_day")}


class LastDayForm(FarDatesForm):
    usual = {"last_day": USUAL["last_day"]}

    last_day = DayField(label=_("New last day"))


class BringBackForm(forms.Form):
    bring_back = forms.BooleanField(
        label=_("Bring back the duties, and release their relievers"), required=False, initial=True
    )
