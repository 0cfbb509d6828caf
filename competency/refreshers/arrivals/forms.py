from django import forms
from django.utils.translation import gettext_lazy as _

from core.staff.fields import PersonField, ScopedForm


class NewcomerForm(ScopedForm, forms.Form):
    person = PersonField(label=_("Who has come?"))
