"""The forms for a rotation and a copied week."""

from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from competency.roster.rotation.services import crew_of
from competency.roster.rotation.week_copy import MOST_WEEKS
from core.pages.fields import DayField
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
        help_text=_(
            "People of one cadre begin at different steps of the pattern, so that every shift is manned."
        ),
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
