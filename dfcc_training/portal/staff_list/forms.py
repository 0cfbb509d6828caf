from datetime import date
from typing import Any
from urllib.parse import urlencode

from dateutil.relativedelta import relativedelta
from django import forms
from django.utils.dateformat import format as format_date
from django.utils.translation import gettext_lazy as _

from competency.certificates.models import Status
from competency.certificates.models.standing import StandingQuerySet
from competency.certificates.rules.status import NOT_CLEARED
from competency.refreshers.planning.scope import MONTHS, falling_due, has_seat, month_start
from core.dates import DAY, today
from core.pages.lists import Filters, any_of
from core.staff.fields import PlaceField, ScopedForm
from core.staff.posts import Cadre
from dfcc_training.portal.staff_list.medicals import MEDICAL_DUE

HEADINGS = {NOT_CLEARED: _("Not cleared"), **dict(Status.choices), MEDICAL_DUE: _("Medical due")}
_LAPSED = "lapsed"


def _months() -> list[tuple[str, Any]]:
    months = [(f"{day:%Y-%m}", format_date(day, "F Y")) for day in map(month_start, range(MONTHS))]
    return any_of([(_LAPSED, _("Already lapsed")), *months])


class StaffFilters(ScopedForm, Filters):
    place = PlaceField(required=False, empty_label=_("All"))
    cadre = forms.ChoiceField(label=_("Cadre"), required=False, choices=any_of(Cadre.choices))
    status = forms.ChoiceField(label=_("Status"), required=False, choices=any_of(HEADINGS.items()))
    month = forms.ChoiceField(label=_("Falls due in"), required=False, choices=_months)
    seat = forms.ChoiceField(
        label=_("Refresher seat"),
        required=False,
        choices=any_of([("booked", _("Booked")), ("none", _("Not booked"))]),
    )

    def narrow(self, standings: StandingQuerySet) -> StandingQuerySet:
        """By all but the status, so that each status can still be counted."""
        chosen = self.chosen()
        found = standings.matching(text=chosen.get("q"), place=chosen.get("place"), cadre=chosen.get("cadre"))
        if seat := chosen.get("seat"):
            found = found.filter(has_seat() if seat == "booked" else ~has_seat())
        return _due_in(found, chosen["month"]) if "month" in chosen else found

    def query(self) -> str:
        """The same filters always give the same text."""
        return urlencode({name: getattr(value, "pk", value) for name, value in self.chosen().items()})

    def is_unfolded(self) -> bool:
        return bool(self.errors or self.chosen().keys() - {"q", "status"})


def _due_in(standings: StandingQuerySet, month: str) -> StandingQuerySet:
    """Those whom the forecast counts in that month."""
    if month == _LAPSED:
        return falling_due(standings, today() - DAY)
    first = date.fromisoformat(f"{month}-01")
    return falling_due(standings, first + relativedelta(day=31)).filter(last_day__gte=max(first, today()))
