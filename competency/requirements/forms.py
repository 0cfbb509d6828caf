from django import forms
from django.utils.translation import gettext_lazy as _

from competency.requirements.rules import Mode
from core.dates import Usual
from core.pages.far_dates import FarDatesForm
from core.pages.fields import DayField, RemarkField

USUAL = {"from_day": Usual(back=None)}
MEANINGS = {
    Mode.OFF: _("Off: it is not checked."),
    Mode.WARN: _("Warn: duties go ahead, with a warning where it has run out."),
    Mode.STOP: _("Stop: nobody works without it, and nobody can override that."),
}


class ModeForm(FarDatesForm):
    usual = USUAL

    mode = forms.ChoiceField(label=_("Mode"), choices=list(MEANINGS.items()), widget=forms.RadioSelect)
    from_day = DayField(label=_("From"))


class WithdrawalForm(forms.Form):
    reason = RemarkField(label=_("Reason"))
