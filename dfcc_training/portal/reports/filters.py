"""The filters of a report. The page and the API read the same form."""

import copy
from collections.abc import Mapping
from datetime import date
from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise

from core.dates import show, today
from core.pages.fields import DayField
from core.pages.lists import Filters, any_of
from core.staff.fields import PlaceField, ScopedForm
from core.staff.models import Person
from core.staff.posts import Cadre
from dfcc_training.portal.reports.report import Asked, Report

SINCE = DayField(label=_("From"), required=False)


def one_of(choices: Any, label: StrOrPromise | None = None) -> forms.ChoiceField:
    return forms.ChoiceField(label=label or _("Status"), required=False, choices=any_of(choices))


class ReportFilters(ScopedForm, Filters):
    place = PlaceField(required=False, empty_label=_("All"))
    cadre = one_of(Cadre.choices, _("Cadre"))
    on = DayField(label=_("As on"), required=False)

    def __init__(self, data: Mapping[str, Any], *, user: Person, report: Report) -> None:
        super().__init__(data, user=user)
        self.report = report
        self.fields |= copy.deepcopy(dict(report.filters))
        self.fields["on"] = self.fields.pop("on")

    def clean_on(self) -> date | None:
        day: date | None = self.cleaned_data["on"]
        if day and day > today():
            raise forms.ValidationError(_("A report cannot look ahead. Give today or an earlier day."))
        return day

    def clean(self) -> None:
        since = self.cleaned_data.get("since")
        if since and since > (self.cleaned_data.get("on") or today()):
            self.add_error("since", _("This is after the day of the report. Give an earlier day."))

    def asked(self) -> Asked:
        return Asked(self.user, self.report.roles, **dict(self.chosen(), on=self.chosen().get("on", today())))

    def in_words(self) -> list[tuple[StrOrPromise | None, str]]:
        """The filters in force, for the head of a printout."""
        usual = {name: field.initial for name, field in self.fields.items() if field.initial}
        chosen = [
            (self.fields[name], value) for name, value in (usual | self.chosen()).items() if name != "on"
        ]
        return [(field.label, _word(field, value)) for field, value in chosen]


def _word(field: forms.Field, value: object) -> str:
    if isinstance(field, forms.ChoiceField) and not isinstance(field, PlaceField):
        choices: Any = field.choices
        return str(dict(choices)[value])
    return show(value)
