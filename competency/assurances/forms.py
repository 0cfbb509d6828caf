from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from competency.assurances.models import Issue
from competency.assurances.queries import Signatory
from competency.assurances.services.working_rules import LONGEST_NUMBER, MOST_LEARNING_DAYS
from core import uploads
from core.dates import Usual
from core.pages.far_dates import FarDatesForm
from core.pages.fields import DayField, KeptFileField, RemarkField
from core.pages.lists import Filters
from core.staff.fields import PersonField, ScopedForm

# An edition in use may be years old.
USUAL = {"in_force_on": Usual(back=5 * 365), "signed_on": Usual(ahead=None)}


class RulesForm(FarDatesForm):
    usual = USUAL

    is_amendment = forms.TypedChoiceField(
        label=_("Kind"),
        choices=Issue.choices,
        coerce=lambda issue: issue == Issue.AMENDMENT,
        widget=forms.RadioSelect,
    )
    number = forms.CharField(
        label=_("Number"), max_length=LONGEST_NUMBER, widget=forms.TextInput({"class": "short"})
    )
    in_force_on = DayField(label=_("In force from"))
    summary = RemarkField(label=_("What has changed"), required=False)
    pdf = KeptFileField(label=_("The text as a PDF"), kinds=uploads.PDF)
    learning_days = forms.IntegerField(
        label=_("Learning days"),
        min_value=1,
        max_value=MOST_LEARNING_DAYS,
        help_text=_(
            "Days of learning duty before a first assurance: about 3 at a small station, 10 at a junction."
        ),
    )


class PaperForm(ScopedForm, FarDatesForm):
    usual = USUAL

    people = forms.MultipleChoiceField(
        label=_("Staff of this station who signed"), required=False, widget=forms.CheckboxSelectMultiple
    )
    other = PersonField(label=_("Someone else"), required=False)
    signed_on = DayField(label=_("Date of signature"))

    def __init__(self, *args: Any, signatories: list[Signatory], **options: Any) -> None:
        super().__init__(*args, **options)
        self._listed = {
            str(each.person.pk): each.person
            for each in signatories
            if each.may_sign and each.person != self.user
        }
        field = self.fields["people"]
        assert isinstance(field, forms.MultipleChoiceField)
        field.choices = [(pk, str(person)) for pk, person in self._listed.items()]
        if not self._listed:
            del self.fields["people"]
            self.fields["other"].label = _("Who signed")

    def clean(self) -> dict[str, Any]:
        entered = self.cleaned_data
        people = [self._listed[pk] for pk in entered.pop("people", [])]
        other = entered.pop("other", None)
        return entered | {"people": [*people, other] if other else people}


class ShorteningForm(ScopedForm, forms.Form):
    person = PersonField(label=_("Person"))
    reason = RemarkField(label=_("Reason for fewer learning days"))


class RegisterPeriod(Filters):
    since = DayField(label=_("From"), required=False)
