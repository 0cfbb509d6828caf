from django import forms
from django.utils.translation import gettext_lazy as _

from competency.requirements.registry import reason_choices
from core.pages.lists import Filters, any_of


class BreachFilters(Filters):
    reason = forms.ChoiceField(label=_("Reason"), choices=lambda: any_of(reason_choices()), required=False)
    going_on = forms.BooleanField(label=_("Still on duty"), required=False)
