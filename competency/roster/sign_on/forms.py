from django import forms
from django.utils.translation import gettext_lazy as _

from core.pages.fields import ClockField, DayField


class ForgottenHandover(forms.Form):
    day = DayField(label=_("Day of the handover"))
    at = ClockField(label=_("Real time of the handover"))
