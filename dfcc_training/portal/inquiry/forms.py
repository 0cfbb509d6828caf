from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from core.pages.fields import ClockField, DayField
from core.staff.fields import PersonField, PlaceField
from core.staff.models import Person
from dfcc_training.portal.inquiry import permissions


class QuestionForm(forms.Form):
    person = PersonField(label=_("Person"), required=False)
    station = PlaceField(label=_("Or everyone on duty at a station"), required=False)
    day = DayField(label=_("Day"))
    time = ClockField(label=_("Time"), help_text=_("Indian time, by the 24-hour clock."))

    def __init__(self, data: Any, *, user: Person, initial: dict[str, Any]) -> None:
        super().__init__(data, initial=initial)
        person, station = self.fields["person"], self.fields["station"]
        assert isinstance(person, PersonField)
        assert isinstance(station, PlaceField)
        person.people = permissions.nameable_by(user)
        station.queryset = permissions.places_of(user).stations()
