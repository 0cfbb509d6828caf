"""Adding an officer and their appointment together."""

from typing import Any

from core.staff.fields import PlaceField
from core.staff.forms import PersonForm
from core.staff.models import Place
from core.staff.roles import HELD_AT


class NewOfficerForm(PersonForm):
    def __init__(self, *args: Any, role: str, **options: Any) -> None:
        super().__init__(*args, **options)
        for name in ("post", "username", "medical_due_on"):
            del self.fields[name]
        if kind := HELD_AT[role][0]:
            place = self.fields["place"] = PlaceField(label=kind.label, required=None not in HELD_AT[role])
            place.queryset = places = Place.objects.visible_to(self.user).filter(kind=kind)
            if place.required and len(first := places[:2]) == 1:
                place.initial = first[0]
        self.order_fields(["employee_id", "name", "place"])
