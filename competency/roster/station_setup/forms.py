"""Forms for a station's shifts, posts and minimum strength."""

from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from competency.roster.station_setup.services import LONGEST_NAME
from core.pages.fields import ClockField
from core.staff.posts import Cadre
from core.staff.services.strength import MOST_STAFF

_USUAL = (Cadre.SM, Cadre.MTS)


class ByCadreForm(forms.Form):
    """A number of staff for each cadre. Those that few stations have are folded away."""

    def __init__(self, *args: Any, **options: Any) -> None:
        super().__init__(*args, **options)
        for cadre in Cadre:
            self.fields[cadre.value] = forms.IntegerField(
                label=cadre.label, min_value=0, max_value=MOST_STAFF, initial=0, required=False
            )

    @property
    def numbers(self) -> dict[str, int]:
        return {cadre: self.cleaned_data[cadre] or 0 for cadre in Cadre.values}

    @property
    def usual_cadres(self) -> list[forms.BoundField]:
        return [self[cadre.value] for cadre in _USUAL]

    @property
    def other_cadres(self) -> list[forms.BoundField]:
        return [self[cadre.value] for cadre in Cadre if cadre not in _USUAL]

    @property
    def shows_other_cadres(self) -> bool:
        return any(field.value() not in (0, "0", "", None) for field in self.other_cadres)


class ShiftForm(ByCadreForm):
    name = forms.CharField(label=_("Name"), max_length=LONGEST_NAME, required=False)
    starts = ClockField(label=_("Starts"))
    ends = ClockField(label=_("Ends"), help_text=_("An end before the start means the next day."))


class RosteredShiftForm(ShiftForm):
    move_duties = forms.BooleanField(
        label=_("Move the coming duties of this shift to these times"),
        help_text=_("Otherwise they keep their old times, and the shift may show as unmanned."),
        required=False,
        initial=True,
    )


class NewShiftForm(ShiftForm):
    code = forms.CharField(
        label=_("Code"),
        help_text=_("What the roster shows, such as D or N2."),
        widget=forms.TextInput({"class": "short", "autocapitalize": "characters"}),
    )
