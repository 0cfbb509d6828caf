import re
from datetime import date
from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from competency.refreshers.models import Course
from competency.refreshers.planning.proposal import USUAL_MONTHS
from competency.refreshers.planning.scope import MONTHS, Scope
from core.errors import Refusal
from core.pages.lists import Filters, any_of
from core.staff.fields import PlaceField, ScopedForm
from core.staff.models import Person
from core.staff.posts import Cadre


class ForecastFilters(ScopedForm, Filters):
    cadre = forms.ChoiceField(label=_("Cadre"), choices=any_of(Cadre.choices), required=False)
    place = PlaceField(required=False, empty_label=_("All"))

    def __init__(self, *args: Any, **options: Any) -> None:
        super().__init__(*args, **options)
        del self.fields["q"]

    def scope(self) -> Scope:
        chosen = self.chosen()
        return Scope(self.user, chosen.get("place"), chosen.get("cadre", ""))


class PlanFilters(ForecastFilters):
    months = forms.TypedChoiceField(
        label=_("Months ahead"),
        choices=[(3, 3), ("", USUAL_MONTHS), (12, 12), (MONTHS, MONTHS)],
        coerce=int,
        required=False,
    )


def ticked_pairs(user: Person, ticks: list[str]) -> list[tuple[Course, Person]]:
    """Each tick is "course:person"."""
    if not ticks:
        raise Refusal("nobody_ticked", _("Nobody was ticked, so nothing was booked."))
    read = [re.fullmatch("([0-9]{1,18}):([0-9]{1,18})", tick) for tick in ticks]
    ids = [(int(found[1]), int(found[2])) for found in read if found]
    courses = Course.objects.visible_to(user).in_bulk([course for course, _person in ids])
    people = Person.objects.visible_to(user).in_bulk([person for _course, person in ids])
    pairs = [(courses[course], people[each]) for course, each in ids if course in courses and each in people]
    if len(pairs) < len(ticks):
        raise Refusal("stale_plan", _("That plan is out of date, so nothing was booked. Here is a new one."))
    return pairs


def leave_seen(people: list[Person], shown: list[str]) -> dict[int, list[date]]:
    """Each that was shown is "person:day,day". Anything else counts as not seen."""
    days = dict(each.partition(":")[::2] for each in shown)
    return {person.pk: _days_in(days.get(str(person.pk), "")) for person in people}


def _days_in(text: str) -> list[date]:
    try:
        return [date.fromisoformat(day) for day in text.split(",") if day]
    except ValueError:
        return []
