from django import forms
from django.utils.translation import gettext_lazy as _

from core.pages.lists import Filters
from core.staff import tokens
from core.staff.account_forms import present_password


class TokenForm(forms.Form):
    name = forms.CharField(
        label=_("What it is for"), max_length=tokens.LONGEST_NAME, help_text=_("For example: crew booking.")
    )
    days = forms.IntegerField(
        label=_("Days until it expires"), min_value=1, max_value=tokens.MOST_DAYS, initial=tokens.DEFAULT_DAYS
    )
    read_only = forms.BooleanField(
        label=_("Read only: it can ask, but change nothing"), required=False, initial=True
    )
    password = present_password()


class TokenFilters(Filters):
    ended = forms.BooleanField(label=_("Also expired and revoked"), required=False)
