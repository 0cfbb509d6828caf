from django import forms
from django.utils.translation import gettext_lazy as _

from competency.certificates.rules.cover import Reason
from core.pages.fields import ClockField, DayField
from core.pages.lists import Filters, any_of


class ForgottenHandover(forms.Form):
    day = DayField(label=_("Day of the handover"))
    at = ClockField(label=_("Real time of the handover"))


class BreachFilters(Filters):
    reason = forms.ChoiceField(label=_("Reason"), choices=any_of(Reason.choices), required=False)
    going_on = forms.BooleanField(label=_("Still on duty"), required=False)
