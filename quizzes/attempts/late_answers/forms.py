from django import forms
from django.utils.translation import gettext_lazy as _

from quizzes.attempts.sittings.forms import ReasonForm


class LateForm(ReasonForm):
    accept = forms.TypedChoiceField(
        label=_("Your decision"),
        error_messages={"required": _("Choose whether these answers should count.")},
        choices=[("yes", _("Accept them, and mark the paper again")), ("no", _("Decline them"))],
        coerce=lambda choice: choice == "yes",
        widget=forms.RadioSelect,
    )
    field_order = ["accept", "reason"]
