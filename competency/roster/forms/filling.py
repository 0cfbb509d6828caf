"""The forms for a rotation, a copied week, a swap and a cell."""

from datetime import date
from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from competency.roster.forms.duties import as_entered
from competency.roster.models import Duty, DutyQuerySet
from competency.roster.rules import Kind
from competency.roster.services.copying import MOST_WEEKS
from competency.roster.services.rotating import crew_of
from core.pages.fields import ClockField, DayField
from core.staff.models import Person, Place


class _People(forms.ModelMultipleChoiceField[Person]):
    def label_from_instance(self, obj: Person) -> str:
        return f"{obj} · {obj.get_post_display()}"


class RotationForm(forms.Form):
    pattern = forms.CharField(
        label=_("Pattern"),
        max_length=200,
        help_text=_("A shift code for each day, such as M M E E N N R. It repeats to the last day."),
        widget=forms.TextInput({"autocapitalize": "characters", "spellcheck": "false"}),
    )
    first_day = DayField(label=_("First day"))
    last_day = DayField(label=_("Last day"))
    people = _People(
        Person.objects.none(),
        label=_("People"),
        widget=forms.CheckboxSelectMultiple,
        help_text=_("People of one cadre begin at different steps of the pattern, to cover the shifts."),
        error_messages={"required": _("Tick at least one person.")},
    )

    def __init__(self, *args: Any, station: Place, **options: Any) -> None:
        super().__init__(*args, **options)
        field = self.fields["people"]
        assert isinstance(field, _People)
        field.queryset = field.initial = crew_of(station)


class CopyWeekForm(forms.Form):
    source = DayField(label=_("Copy the week of"), help_text=_("Any day of it. A week begins on Sunday."))
    target = DayField(label=_("To the week of"))
    weeks = forms.IntegerField(
        label=_("Number of weeks to fill"), min_value=1, max_value=MOST_WEEKS, initial=1
    )


class _Partner(forms.ModelChoiceField[Duty]):
    def label_from_instance(self, obj: Duty) -> str:
        return f"{obj.person} · {obj.hours or obj.get_kind_display()}"


class SwapForm(forms.Form):
    other = _Partner(
        Duty.objects.none(),
        label=_("Swap with"),
        widget=forms.RadioSelect,
        error_messages={"invalid_choice": _("That duty has changed since. Choose again.")},
    )

    def __init__(self, *args: Any, partners: DutyQuerySet, **options: Any) -> None:
        super().__init__(*args, **options)
        field = self.fields["other"]
        assert isinstance(field, _Partner)
        field.queryset = partners


class CellForm(forms.Form):
    """One of three buttons sends it: a shift's code, the times, or "clear"."""

    _PAIRS = (("starts", "ends"), ("second_starts", "second_ends"))

    code = forms.CharField(required=False, max_length=20)
    clear = forms.BooleanField(required=False)
    # The ids of the duties that the cell held when it was opened.
    shown = forms.RegexField(r"^[0-9]{1,18}( [0-9]{1,18})*$", required=False, max_length=500)
    starts = ClockField(label=_("Starts"), required=False)
    ends = ClockField(label=_("Ends"), required=False)
    second_starts = ClockField(label=_("Second part starts"), required=False)
    second_ends = ClockField(label=_("Second part ends"), required=False)
    office = forms.BooleanField(label=Kind.OFFICE.label, required=False)

    def __init__(self, *args: Any, there: list[Duty], **options: Any) -> None:
        initial: dict[str, Any] = {"office": any(duty.kind == Kind.OFFICE for duty in there)}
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
        kind = Kind.OFFICE if entered.get("office") else Kind.OPERATING
        return [{"starts": entered.get(a), "ends": entered.get(b), "kind": kind} for a, b in pairs]

    @property
    def shows_times(self) -> bool:
        return self.is_bound and "starts" in self.data


class DayChoice(forms.Form):
    day = DayField(label=_("Day of the other duty"))

    def or_else(self, usual: date) -> date:
        day: date = self.cleaned_data["day"] if self.is_valid() else usual
        return day
