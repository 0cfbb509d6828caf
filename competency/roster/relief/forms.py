from django import forms
from django.utils.translation import gettext_lazy as _

from competency.roster.forms import ReliefForm
from core.pages.fields import DayField
from core.staff.posts import Cadre


class GivingForm(ReliefForm):
    take_rest_day = forms.BooleanField(label=_("Even if it takes their rest day"), required=False)


class WhichPost(forms.Form):
    """The address of an empty post."""

    station = forms.IntegerField(min_value=1, max_value=2**62)
    day = DayField()
    code = forms.CharField(max_length=4)
    cadre = forms.ChoiceField(choices=Cadre.choices)
