from datetime import date

from django import forms
from django.utils.translation import gettext_lazy as _

from competency.roster.rules import Kind, Shift
from core.pages.fields import DayField
from core.pages.lists import Filters


class InView(Filters):
    """Which part of a station's roster is in view. It is carried through the forms, to come back to."""

    day = DayField(required=False)
    month = forms.BooleanField(required=False)


def shift_label(shift: Shift) -> str:
    hours = f" {shift.starts:%H:%M}–{shift.ends:%H:%M}" if shift.kind == Kind.OPERATING else ""
    return f"{shift.code} · {shift.name}{hours}"


class DayChoice(forms.Form):
    day = DayField(label=_("Day of the other duty"))

    def or_else(self, usual: date) -> date:
        day: date = self.cleaned_data["day"] if self.is_valid() else usual
        return day
