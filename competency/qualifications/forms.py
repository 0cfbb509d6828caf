from typing import Any

from django import forms
from django.db.models import QuerySet
from django.utils.translation import gettext_lazy as _

from competency.qualifications.models import Need, QualificationKind
from competency.qualifications.services.holders import MOST_AT_ONCE
from competency.qualifications.services.kinds import LONGEST_NAME, MOST_MONTHS
from core.dates import Usual, show_day
from core.pages.far_dates import FarDatesForm
from core.pages.fields import DayField, RemarkField
from core.staff.fields import find_person
from core.staff.models import Person, Place
from core.staff.models.person import PersonQuerySet
from core.staff.posts import Cadre

USUAL = {"obtained_on": Usual(back=3 * 365, ahead=None)}


class KindForm(forms.Form):
    name = forms.CharField(label=_("Name in English"), max_length=LONGEST_NAME)
    name_hi = forms.CharField(label=_("Name in Hindi"), max_length=LONGEST_NAME)
    months = forms.IntegerField(label=_("Months of validity"), min_value=1, max_value=MOST_MONTHS)


class NeedsForm(forms.Form):
    cadres = forms.MultipleChoiceField(
        label=_("Cadres"), choices=Cadre.choices, widget=forms.CheckboxSelectMultiple
    )

    def __init__(self, *args: Any, unit: Place, **options: Any) -> None:
        super().__init__(*args, **options)
        self.fields["stations"] = forms.ModelMultipleChoiceField(
            Place.objects.stations().within([unit.pk]),
            label=_("Only at these stations"),
            help_text=_("Tick none for the whole unit."),
            required=False,
            widget=forms.CheckboxSelectMultiple,
        )


class _NeedsField(forms.ModelMultipleChoiceField[Need]):
    def label_from_instance(self, need: Need) -> str:
        return f"{need.get_cadre_display()} · {need.place}"


class EndingForm(forms.Form):
    def __init__(self, *args: Any, needs: QuerySet[Need], **options: Any) -> None:
        super().__init__(*args, **options)
        self.fields["needs"] = _NeedsField(
            needs, label=_("Not needed from now by"), widget=forms.CheckboxSelectMultiple
        )


class _DaysForm(FarDatesForm):
    usual = USUAL

    obtained_on = DayField(label=_("Obtained on"))
    last_day = DayField(
        label=_("Valid up to"),
        required=False,
        help_text=_("Only if it ends before its months of validity do."),
    )


class OneHolderForm(_DaysForm):
    field_order = ["kind"]

    kind = forms.ModelChoiceField(
        QualificationKind.objects.all(), label=_("Qualification"), empty_label=_("Choose")
    )


class HoldersForm(_DaysForm):
    """It offers those who lack the kind or soon will, and takes anyone of `staff`."""

    def __init__(self, *args: Any, staff: PersonQuerySet, offered: QuerySet[Any], **options: Any) -> None:
        super().__init__(*args, **options)
        self.staff = staff
        if choices := [(each.pk, _offer(each)) for each in offered[:MOST_AT_ONCE]]:
            ticks = forms.ModelMultipleChoiceField(
                staff, label=_("Staff who need it"), required=False, widget=forms.CheckboxSelectMultiple
            )
            ticks.widget.choices = choices
            self.fields["people"] = ticks
        self.fields["others"] = RemarkField(
            label=_("Other staff") if choices else _("Staff"),
            help_text=_("One employee ID or name on each line."),
            required=False,
            max_length=8000,
        )

    def clean_others(self) -> list[Person]:
        lines = [line for line in self.cleaned_data["others"].splitlines() if line.strip()]
        # One too many is enough for the service to refuse.
        return [find_person(self.staff, line) for line in lines[: MOST_AT_ONCE + 1]]

    def clean(self) -> None:
        entered = self.cleaned_data
        entered["people"] = [*entered.get("people", ()), *entered.pop("others", ())]


def _offer(person: Any) -> str:
    held = _("up to %(day)s") % {"day": show_day(person.held_to)} if person.held_to else _("Not recorded")
    return f"{person} · {held}"
