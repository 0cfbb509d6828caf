from django import forms
from django.utils.translation import gettext_lazy as _

from core.pages.fields import RemarkField
from quizzes.attempts.sittings.permissions import MOST_ADDED_MINUTES


class ReasonForm(forms.Form):
    reason = RemarkField(label=_("Reason"), help_text=_("It goes on the record."), max_length=500, rows=2)


class AddTimeForm(ReasonForm):
    minutes = forms.IntegerField(
        label=_("Minutes to add"), initial=10, min_value=1, max_value=MOST_ADDED_MINUTES
    )
    field_order = ["minutes", "reason"]
