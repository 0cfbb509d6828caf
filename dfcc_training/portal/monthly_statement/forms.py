"""The page and the API read the same forms."""

import re
from datetime import date
from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from core.dates import EARLIEST_DAY, months_on
from core.staff.fields import PlaceField, ScopedForm
from core.staff.posts import Cadre
from core.text import latin_digits
from dfcc_training.portal.monthly_statement import months
from dfcc_training.portal.monthly_statement.figures import Figure
from dfcc_training.portal.monthly_statement.queries import MonthlyStatement

MONTHS_OFFERED = 36


def month_from(text: str) -> date:
    found = re.fullmatch(r"([0-9]{4})-(0[1-9]|1[0-2])", latin_digits(text))
    if not found or int(found[1]) < EARLIEST_DAY.year:
        message = _("Give the month as year and month, such as %(month)s.")
        raise forms.ValidationError(message % {"month": months.code_of(months.this_month())})
    if (month := date(int(found[1]), int(found[2]), 1)) > months.this_month():
        raise forms.ValidationError(_("That month has not begun. Give this month or an earlier one."))
    return month


class StatementFilters(ScopedForm, forms.Form):
    month = forms.CharField(label=_("Month"), required=False, widget=forms.Select)
    place = PlaceField(required=False, empty_label=_("All"))
    # Asks for the registers' figures though the month is signed.
    live = forms.BooleanField(required=False, widget=forms.HiddenInput)

    def __init__(self, *args: Any, **options: Any) -> None:
        super().__init__(*args, **options)
        self._offer([months_on(months.this_month(), -back) for back in range(MONTHS_OFFERED)])

    def _offer(self, offered: list[date]) -> None:
        self._offered = offered
        self.fields["month"].widget.choices = [
            (months.code_of(each), months.in_words(each)) for each in offered
        ]

    def clean_month(self) -> date:
        text = self.cleaned_data["month"]
        month = month_from(text) if text else months.this_month()
        if month not in self._offered:
            self._offer([*self._offered, month])
        return month

    def statement(self) -> MonthlyStatement:
        return MonthlyStatement(self.user, self.cleaned_data["month"], self.cleaned_data["place"])


class NameFilters(StatementFilters):
    figure = forms.ChoiceField(label=_("Figure"), choices=Figure.choices, required=False)
    at = forms.IntegerField(label=_("Station"), min_value=0, required=False)
    cadre = forms.ChoiceField(label=_("Cadre"), choices=Cadre.choices, required=False)

    def clean_figure(self) -> Figure:
        return Figure(self.cleaned_data["figure"] or Figure.ON_ROLL)
