"""The days that a grid shows: a week, a fortnight or a month."""

from dataclasses import dataclass
from datetime import date

from django import forms
from django.http import HttpRequest

from competency.roster.rules import FORTNIGHT, WEEK, month_of, week_of
from competency.roster.stations.forms import InView
from core.dates import DAY, today


class _Asked(InView):
    fortnight = forms.BooleanField(required=False)


@dataclass(frozen=True)
class Period:
    day: date
    month: bool
    fortnight: bool

    @property
    def days(self) -> list[date]:
        if self.month:
            return month_of(self.day)
        return week_of(self.day) + (week_of(self.day + WEEK) if self.fortnight else [])

    @property
    def before(self) -> date:
        return self.days[0] - (FORTNIGHT if self.fortnight else DAY)

    @property
    def after(self) -> date:
        return self.days[-1] + DAY

    @property
    def view(self) -> str:
        """For `table_of`."""
        return "&fortnight=1" if self.fortnight else ""


def period_of(request: HttpRequest) -> Period:
    asked = _Asked(request.GET).chosen()
    month = "month" in asked
    return Period(asked.get("day", today()), month, "fortnight" in asked and not month)
