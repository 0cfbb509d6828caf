"""Questions a date whose year may be mistyped."""

from collections.abc import Mapping
from typing import ClassVar

from django import forms
from django.utils.translation import gettext_lazy as _

from core.api.far_dates import doubts
from core.dates import Usual


class FarDatesForm(forms.Form):
    """Name the dates in `usual`. The tick box appears only when one is far off, and is not in the result."""

    usual: ClassVar[Mapping[str, Usual]] = {}

    def full_clean(self) -> None:
        self.fields.pop("confirm", None)
        super().full_clean()
        if not self.is_bound or not (questions := doubts(self.usual, self.cleaned_data, self.initial)):
            return
        self.fields["confirm"] = forms.BooleanField(label=_("Yes, the year is right"), required=False)
        if not self["confirm"].data:
            for name, question in questions.items():
                self.add_error(name, question)
