"""Questions a date whose year may be mistyped."""

from collections.abc import Mapping
from datetime import date
from typing import Any, ClassVar

from django.utils.timesince import timesince
from django.utils.translation import gettext as _

from core.api.inputs import Input, YesNo
from core.dates import Usual, day_of, show, today
from core.errors import Refusal


def doubts(
    usual: Mapping[str, Usual], entered: Mapping[str, Any], stored: Mapping[str, Any]
) -> dict[str, str]:
    """A question for each field whose date is far off. One that is already on record is not asked again."""
    days = {name: entered[name] for name in usual if entered.get(name) not in (None, stored.get(name))}
    return {name: _question(day) for name, day in days.items() if not usual[name].holds(day)}


def _question(value: Any) -> str:
    day: date = day_of(value) if hasattr(value, "tzinfo") else value
    first, last = sorted((day, today()))
    words = {"day": show(day), "span": timesince(first, last)}
    if day > today():
        return _("%(day)s is %(span)s from now. Is the year right?") % words
    return _("%(day)s was %(span)s ago. Is the year right?") % words


def check_near(
    usual: Mapping[str, Usual], entered: dict[str, Any], stored: Mapping[str, Any] | None = None
) -> dict[str, Any]:
    """What was entered, less `confirm`, without which a far-off date is refused."""
    if not entered.pop("confirm", False):
        for name, question in doubts(usual, entered, stored or {}).items():
            advice = _("If it is, send it again with “confirm” set to true.")
            raise Refusal("far_off_date", f"{question} {advice}", field=name)
    return entered


class FarDatesInput(Input):
    """Name the dates in `usual`. To change a stored record, leave it empty and call `check_near`."""

    usual: ClassVar[Mapping[str, Usual]] = {}
    confirm = YesNo(required=False, help_text="Accepts a date so far off that its year may be mistyped.")

    def to_internal_value(self, data: Any) -> Any:
        entered = super().to_internal_value(data)
        return check_near(self.usual, entered) if self.usual else entered
