import re
from collections.abc import Iterable, Iterator
from datetime import datetime
from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from competency.roster.models import Duty
from competency.roster.sign_on.paper import Line, field_of
from competency.roster.sign_on.rules import nearest
from core.pages.fields import ClockField, DayField, RemarkField, moment_in
from core.staff.models import Person

_TIMES = {"signed_on_at": _("Signed on"), "handed_over_at": _("Handed over")}


class ForgottenHandover(forms.Form):
    day = DayField(label=_("Day of the handover"))
    at = ClockField(label=_("Real time of the handover"))


class VoidSignOn(forms.Form):
    reason = RemarkField(label=_("Reason"))


class VoidHandover(VoidSignOn):
    day = DayField(label=_("Day of the handover"), required=False)
    at = ClockField(
        label=_("Real time of the handover"),
        required=False,
        help_text=_("Leave it empty if they are still on duty."),
    )

    def clean(self) -> None:
        if self.cleaned_data.get("at") is not None and not self.cleaned_data.get("day", True):
            self.add_error("day", self.fields["day"].error_messages["required"])

    @property
    def moment(self) -> datetime | None:
        return None if self.cleaned_data["at"] is None else moment_in(self, "day", "at")


class RegisterPage(forms.Form):
    day = DayField(label=_("Date"), required=False)
    duty = forms.IntegerField(required=False, min_value=1, max_value=2**62)


class PaperRegister(forms.Form):
    """Two times for each duty. One that is on record has no box, but an older page may still send it."""

    @staticmethod
    def duties_in(sent: Iterable[str]) -> set[int]:
        """The roster may have changed since the page was opened, and no typed time may be dropped."""
        return {int(found[1]) for name in sent if (found := re.fullmatch(r"\w+_at_([0-9]{1,18})", name))}

    def __init__(self, *args: Any, duties: list[Duty], user: Person, **options: Any) -> None:
        super().__init__(*args, **options)
        self.duties = duties
        for duty in (each for each in duties if each.person_id != user.pk):
            for name, label in _TIMES.items():
                field = ClockField(label=f"{duty.person.name}, {duty} · {label}", required=False)
                field.widget.attrs |= {"placeholder": _("hh:mm"), "aria-label": field.label}
                self.fields[field_of(duty, name)] = field

    def rows(self) -> Iterator[tuple[Duty, list[tuple[object, object, forms.BoundField | None]]]]:
        """For each time its heading, its record and its box."""
        for duty in self.duties:
            sign_on = getattr(duty, "sign_on", None)
            names = (field_of(duty, name) for name in _TIMES)
            boxes = (self[name] if name in self.fields else None for name in names)
            yield (
                duty,
                list(zip(_TIMES.values(), (sign_on, getattr(sign_on, "handover", None)), boxes, strict=True)),
            )

    def lines(self) -> list[Line]:
        found = []
        for duty in self.duties:
            on, off = (self.cleaned_data.get(field_of(duty, name)) for name in _TIMES)
            since = None if on is None else nearest(on, duty.starts_at)
            after = since or (duty.sign_on.at if hasattr(duty, "sign_on") else None)
            until = None if off is None else nearest(off, duty.ends_at, after)
            if since or until:
                found.append(Line(duty, since, until))
        return found
