from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from core.staff.fields import PlaceField
from core.staff.first_passwords.services import PLACE_KINDS
from core.staff.models import Person, Place


class FirstCodesForm(forms.Form):
    place = PlaceField(label=_("For whom"), required=False, empty_label=_("Everyone who holds a role"))
    replace = forms.BooleanField(
        label=_("Replace codes that still work"),
        required=False,
        help_text=_("For lost slips. The earlier codes stop working."),
    )

    def __init__(self, *args: Any, user: Person, **options: Any) -> None:
        super().__init__(*args, **options)
        place = self.fields["place"]
        assert isinstance(place, PlaceField)
        place.queryset = Place.objects.visible_to(user).filter(kind__in=PLACE_KINDS)
