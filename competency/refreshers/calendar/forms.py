from hashlib import sha256
from typing import Any

from dateutil.relativedelta import relativedelta
from django import forms
from django.utils.translation import gettext_lazy as _

from competency.refreshers.calendar.services import Series
from competency.refreshers.models import CourseKind
from competency.refreshers.rules import LONGEST_COURSE_DAYS
from core.dates import today
from core.pages.fields import DayField
from core.staff.models import Place

_PARTS = ("first_day", "days", "seats", "every_weeks")


class CalendarForm(forms.Form):
    """A row for each kind. One with no first day is left out."""

    until = DayField(
        label=_("List courses that begin up to"), initial=lambda: today() + relativedelta(years=1)
    )

    def __init__(self, *args: Any, institute: Place, **options: Any) -> None:
        super().__init__(*args, **options)
        self.kinds = list(CourseKind.objects.in_use().filter(institute=institute))
        for kind in self.kinds:
            self.fields |= {f"{kind.pk}-{name}": field for name, field in _row_fields().items()}

    def rows(self) -> list[tuple[CourseKind, list[forms.BoundField]]]:
        return [(kind, [self[f"{kind.pk}-{name}"] for name in _PARTS]) for kind in self.kinds]

    def mark(self) -> str:
        """Stands for what was typed, so that only a calendar that was previewed is made."""
        return sha256(str([(each.name, each.data) for each in self]).encode()).hexdigest()[:16]

    def clean(self) -> dict[str, Any]:
        if any(
            name.endswith("-first_day") and name not in self.fields and self.data[name] for name in self.data
        ):
            raise forms.ValidationError(
                _("A kind of course was changed after you opened the page. Check each row.")
            )
        series = []
        for kind in self.kinds:
            row: dict[str, Any] = {name: self.cleaned_data.get(f"{kind.pk}-{name}") for name in _PARTS}
            if not any(row.values()):
                continue
            for name in _PARTS[:3]:
                if row[name] is None and f"{kind.pk}-{name}" not in self.errors:
                    message = _("Fill this in, or empty the row of “%(kind)s”.") % {"kind": kind}
                    self.add_error(f"{kind.pk}-{name}", message)
            series.append(Series(kind, **row))
        return {"series": series, "until": self.cleaned_data.get("until")}


def _row_fields() -> dict[str, forms.Field]:
    return {
        "first_day": DayField(label=_("First course begins"), required=False),
        "days": forms.IntegerField(
            label=_("Length in days"), min_value=1, max_value=LONGEST_COURSE_DAYS, required=False
        ),
        "seats": forms.IntegerField(label=_("Seats"), min_value=1, required=False),
        "every_weeks": forms.IntegerField(
            label=_("Repeat every (weeks)"), min_value=1, max_value=52, required=False
        ),
    }
