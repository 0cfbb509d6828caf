from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from core.errors import Refusal
from core.staff.mobiles import LONGEST_TYPED, clean_mobile


class MobileField(forms.CharField):
    widget = forms.TelInput

    def __init__(self, **options: Any) -> None:
        super().__init__(label=_("Mobile number"), required=False, max_length=LONGEST_TYPED, **options)

    def to_python(self, value: Any) -> str:
        try:
            return clean_mobile(super().to_python(value) or "")
        except Refusal as refusal:
            raise forms.ValidationError(str(refusal)) from None
