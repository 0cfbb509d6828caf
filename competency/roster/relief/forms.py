from django import forms
from django.utils.translation import gettext_lazy as _

from core.pages.fields import DayField
from core.staff.fields import PersonField, ScopedForm
from core.staff.posts import Cadre


class ReliefForm(ScopedForm, forms.Form):
    person = PersonField(label=_("Give the post to"))
    take_rest_day = forms.BooleanField(label=_("Even if it takes their rest day"), required=False)


class WhichPost(forms.Form):
    """The address of an empty post."""

    station = forms.IntegerField(min_value=1, max_value=2**62)
    day = DayField()
    code = forms.CharField(max_length=4)
    cadre = forms.ChoiceField(choices=Cadre.choices)
