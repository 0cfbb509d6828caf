from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from competency.roster.duties.forms import as_entered
from competency.roster.models import Duty
from competency.roster.rules import Kind
from core.pages.fields import ClockField


class CellForm(forms.Form):
    """One of three buttons sends it: a shift's code, the times, or "clear"."""

    _PAIRS = (("starts", "ends"), ("second_starts", "second_ends"))
    _KINDS = (Kind.OFFICE, Kind.LEARNING)

    code = forms.CharField(required=False, max_length=20)
    clear = forms.BooleanField(required=False)
    # The ids of the duties that the cell held when it was opened.
    shown = forms.RegexField(r"^[0-9]{1,18}( [0-9]{1,18})*$", required=False, max_length=500)
    starts = ClockField(label=_("Starts"), required=False)
    ends = ClockField(label=_("Ends"), required=False)
    second_starts = ClockField(label=_("Second part starts"), required=False)
    second_ends = ClockField(label=_("Second part ends"), required=False)
    office = forms.BooleanField(label=Kind.OFFICE.label, required=False)
    learning = forms.BooleanField(label=Kind.LEARNING.label, required=False)

    def __init__(self, *args: Any, there: list[Duty], **options: Any) -> None:
        initial: dict[str, Any] = {duty.kind: True for duty in there if duty.kind in self._KINDS}
        for (starts, ends), duty in zip(self._PAIRS, [each for each in there if each.hours], strict=False):
            entered = as_entered(duty, with_times=True)
            initial |= {starts: entered["starts"], ends: entered["ends"]}
        super().__init__(*args, **options)
        self.initial = initial

    def clean(self) -> dict[str, Any]:
        shown = [int(pk) for pk in self.cleaned_data.get("shown", "").split()]
        return {"parts": self._parts(), "shown": shown if "shown" in self.data else None}

    def _parts(self) -> list[dict[str, Any]]:
        entered = self.cleaned_data
        if entered.get("clear"):
            return []
        if entered.get("code"):
            return [{"code": entered["code"]}]
        first, second = self._PAIRS
        pairs = [first, second] if any(entered.get(name) is not None for name in second) else [first]
        for name in (name for pair in pairs for name in pair):
            if name in entered and entered[name] is None:
                self.add_error(name, _("Give both the start and the end."))
        kind, *others = [kind for kind in self._KINDS if entered.get(kind)] or [Kind.OPERATING]
        if others:
            self.add_error("learning", _("Choose office duty or learning duty, not both."))
        return [{"starts": entered.get(a), "ends": entered.get(b), "kind": kind} for a, b in pairs]

    @property
    def shows_times(self) -> bool:
        return self.is_bound and "starts" in self.data
