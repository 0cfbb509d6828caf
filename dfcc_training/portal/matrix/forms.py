"""The page and the API read the same form."""

from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from competency.requirements.clearance import LineState
from core.dates import today
from core.pages.fields import DayField
from core.pages.lists import Filters, any_of
from core.staff.fields import PlaceField, ScopedForm
from core.staff.posts import Cadre
from core.staff.roles import RECORD_READERS, PlaceKind
from dfcc_training.portal.reports.report import Asked

COUNTED = (LineState.STOPS, LineState.WARNS, LineState.DUE, LineState.UNRECORDED)


class MatrixFilters(ScopedForm, Filters):
    place = PlaceField(required=False, empty_label=_("All"))
    cadre = forms.ChoiceField(label=_("Cadre"), required=False, choices=any_of(Cadre.choices))
    on = DayField(label=_("As on"), required=False)
    status = forms.ChoiceField(required=False, choices=any_of(LineState.choices), widget=forms.HiddenInput)
    # A topic's code. One that is no column of this sheet sorts as usual.
    sort = forms.CharField(required=False, max_length=60, widget=forms.HiddenInput)

    def __init__(self, *args: Any, **options: Any) -> None:
        super().__init__(*args, **options)
        place: Any = self.fields["place"]
        place.queryset = place.queryset.filter(
            kind__in=(PlaceKind.UNIT, PlaceKind.SECTION, PlaceKind.STATION)
        )

    def asked(self) -> Asked:
        chosen = {name: value for name, value in self.chosen().items() if name != "sort"}
        return Asked(self.user, RECORD_READERS, **{"on": today(), **chosen})
