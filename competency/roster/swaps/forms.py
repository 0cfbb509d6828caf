from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from competency.roster.models import Duty, DutyQuerySet


class _Partner(forms.ModelChoiceField[Duty]):
    def label_from_instance(self, obj: Duty) -> str:
        return f"{obj.person} · {obj.hours or obj.get_kind_display()}"


class SwapForm(forms.Form):
    other = _Partner(
        Duty.objects.none(),
        label=_("Swap with"),
        widget=forms.RadioSelect,
        error_messages={"invalid_choice": _("That duty has changed since. Choose again.")},
    )

    def __init__(self, *args: Any, partners: DutyQuerySet, **options: Any) -> None:
        super().__init__(*args, **options)
        field = self.fields["other"]
        assert isinstance(field, _Partner)
        field.queryset = partners
