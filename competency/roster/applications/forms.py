from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from competency.roster.models import AbsenceKind, Duty
from competency.roster.models.application import LEAVE_KINDS, LONGEST_REMARK
from core.dates import Usual
from core.pages.far_dates import FarDatesForm
from core.pages.fields import DayField, RemarkField

USUAL_DAYS = dict.fromkeys(("first_day", "last_day"), Usual(back=None))


class LeaveForm(FarDatesForm):
    usual = USUAL_DAYS

    first_day = DayField(label=_("First day"))
    last_day = DayField(label=_("Last day"), required=False, help_text=_("Leave it empty for one day."))
    kind = forms.ChoiceField(
        label=_("Kind"), choices=LEAVE_KINDS, initial=AbsenceKind.LEAVE, widget=forms.RadioSelect
    )
    remark = RemarkField(
        label=_("Remark"),
        required=False,
        max_length=LONGEST_REMARK,
        rows=2,
        help_text=_("Only you, the station in-charge and the TI see it."),
    )

    def clean(self) -> dict[str, Any]:
        entered = self.cleaned_data
        return entered | {"last_day": entered.get("last_day") or entered.get("first_day")}


class OwnDuty(forms.Form):
    """The address of the duty to be exchanged."""

    duty = forms.IntegerField(min_value=1, max_value=2**62)


class ExchangeForm(forms.Form):
    other = forms.TypedChoiceField(
        label=_("Whose duty will you take?"),
        error_messages={"invalid_choice": _("That duty has changed since. Choose again.")},
    )

    def __init__(self, *args: Any, offered: list[Duty], **options: Any) -> None:
        super().__init__(*args, **options)
        field, by_id = self.fields["other"], {str(duty.pk): duty for duty in offered}
        assert isinstance(field, forms.TypedChoiceField)
        field.choices, field.coerce = [(pk, pk) for pk in by_id], by_id.__getitem__


class RefusalForm(forms.Form):
    reason = RemarkField(
        label=_("Reason"), max_length=LONGEST_REMARK, help_text=_("The applicant will read it.")
    )
