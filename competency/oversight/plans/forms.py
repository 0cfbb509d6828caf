from collections.abc import Sequence
from typing import Any

from django import forms
from django.db.models import Q
from django.utils.html import format_html
from django.utils.translation import gettext_lazy as _

from competency.oversight.models import Action
from competency.oversight.plans.evidence import evidence_for
from competency.oversight.plans.permissions import LOCAL
from competency.oversight.rules import Remedy
from core.dates import Usual
from core.pages.far_dates import FarDatesForm
from core.pages.fields import DayField, RemarkField
from core.pages.lists import Filters, any_of
from core.pages.tags import typed
from core.staff.fields import PlaceField, ScopedForm
from core.staff.models import Appointment, Person
from quizzes.rulebook.choosing import RuleField

USUAL = {"due_on": Usual(back=None, ahead=180)}
SHOWN = [("", _("Still open")), ("mine", _("Mine to do")), ("overdue", _("Overdue")), ("all", _("All"))]


class ActionFilters(ScopedForm, Filters):
    show = forms.ChoiceField(label=_("Status"), choices=SHOWN, required=False)
    remedy = forms.ChoiceField(label=_("Action"), choices=any_of(Remedy.choices), required=False)
    place = PlaceField(required=False, empty_label=_("All"))


def _owner_field(person: Person, empty: Any, also: Person | None = None) -> forms.Field:
    """A handful: the person, and the officers over them."""
    officers = Appointment.objects.in_force().filter(role__in=LOCAL).over(person.place).values("person")
    people = Person.objects.filter(Q(pk__in=officers) | Q(pk__in=[person.pk, (also or person).pk]))
    return forms.ModelChoiceField(people, label=_("Who is to do it"), required=False, empty_label=empty)


class NewActionForm(FarDatesForm):
    usual = USUAL

    remedy = forms.ChoiceField(label=_("Action"), choices=Remedy.choices, widget=forms.RadioSelect)
    rule = RuleField(label=_("Rule"), required=False, empty_label=_("No one rule"))
    note = RemarkField(label=_("What is to be done"), required=False, max_length=500, rows=2)
    due_on = DayField(label=_("To be done by"))

    def __init__(self, *args: Any, person: Person, **options: Any) -> None:
        super().__init__(*args, **options)
        self.fields["owner"] = _owner_field(person, _("As usual"))
        self.fields["owner"].help_text = _("As usual, you counsel or observe, and they do the rest.")


class ChangeForm(FarDatesForm):
    usual = USUAL

    due_on = DayField(label=_("To be done by"))

    def __init__(self, *args: Any, action: Action, **options: Any) -> None:
        options["initial"] = {"due_on": action.due_on, "owner": action.owner_id}
        super().__init__(*args, **options)
        if action.remedy != Remedy.PRACTICE:
            self.fields["owner"] = _owner_field(action.person, _("Their TI"), action.owner)


class CloseForm(forms.Form):
    """Those that the records show as done come ticked."""

    field_order = ["actions"]

    actions = forms.ModelMultipleChoiceField(
        Action.objects.none(), label=_("What has been done"), widget=forms.CheckboxSelectMultiple
    )
    remark = RemarkField(
        label=_("Remark"), required=False, rows=2, help_text=_("Needed for what the records do not show.")
    )

    def __init__(self, *args: Any, person: Person, offered: Sequence[Action], **options: Any) -> None:
        found = evidence_for(offered)
        options["initial"] = {"actions": [pk for pk in found if found[pk].is_enough]}
        super().__init__(*args, **options)
        ticks: Any = self.fields["actions"]
        # Any of theirs is taken, so that the service can say what became of one that is no longer offered.
        ticks.queryset = Action.objects.filter(person=person)
        line = '<span class="grow">{}<small>{}</small></span>'
        ticks.widget.choices = [
            (each.pk, format_html(line, typed(each.title), found[each.pk].words)) for each in offered
        ]
