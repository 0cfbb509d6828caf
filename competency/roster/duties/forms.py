from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from competency.roster.models import Duty
from competency.roster.rules import Kind, label_of
from competency.roster.stations.forms import shift_label
from competency.roster.stations.queries import shifts_of
from core.dates import clock_of, day_of
from core.pages.fields import ClockField, DayField
from core.staff.fields import PersonField, ScopedForm
from core.staff.models import Place
from core.staff.posts import Post

_OWN_TIMES = [
    (Kind.OPERATING, _("Operational duty at other times")),
    (Kind.OFFICE, Kind.OFFICE.label),
    (Kind.LEARNING, _("Learning duty at set times")),
]


class DutyForm(ScopedForm, forms.Form):
    person = PersonField(label=_("Person"))
    day = DayField(label=_("Day on which it starts"))
    code = forms.ChoiceField(label=_("Shift"), widget=forms.RadioSelect)
    starts = ClockField(label=_("Starts"), required=False)
    ends = ClockField(
        label=_("Ends"), required=False, help_text=_("An end at or before the start means the next day.")
    )
    post = forms.ChoiceField(
        label=_("Post"), required=False, choices=[("", _("The person's own post")), *Post.choices]
    )

    def __init__(self, *args: Any, station: Place, **options: Any) -> None:
        super().__init__(*args, **options)
        shifts = [(code, shift_label(shift)) for code, shift in shifts_of(station).items()]
        field = self.fields["code"]
        assert isinstance(field, forms.ChoiceField)
        field.choices = [*shifts, *_OWN_TIMES]

    def clean(self) -> dict[str, Any]:
        """Gives the terms of a `Wanted`."""
        terms = self.cleaned_data
        if terms.get("code") in dict(_OWN_TIMES):
            return terms | {"kind": terms["code"], "code": ""}
        # Times left over from the duty as it was do not outweigh a shift chosen now.
        if not {"starts", "ends"} & set(self.changed_data):
            return terms | {"starts": None, "ends": None}
        return terms

    @property
    def shows_details(self) -> bool:
        return any(self[name].value() or self[name].errors for name in ("starts", "ends", "post"))


def as_entered(duty: Duty, *, with_times: bool = False) -> dict[str, Any]:
    code = "" if with_times else label_of(duty.code, duty, shifts_of(duty.station))
    entered = {"person": duty.person, "day": day_of(duty.starts_at), "code": code or duty.kind}
    if duty.post != duty.person.post:
        entered["post"] = duty.post
    if not code:
        entered["starts"] = clock_of(duty.starts_at).replace(second=0, microsecond=0)
        entered["ends"] = clock_of(duty.ends_at)
    return entered
