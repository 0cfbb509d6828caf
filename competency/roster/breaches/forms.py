from django import forms
from django.utils.translation import gettext_lazy as _

from competency.certificates.rules.cover import Reason
from core.pages.lists import Filters, any_of


class BreachFilters(Filters):
    reason = forms.ChoiceField(label=_("Reason"), choices=any_of(Reason.choices), required=False)
    going_on = forms.BooleanField(label=_("Still on duty"), required=False)
