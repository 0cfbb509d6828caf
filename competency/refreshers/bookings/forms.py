from hashlib import sha256
from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from competency.refreshers.bookings import queries, rostered
from competency.refreshers.models import Course
from core.staff.fields import PersonField, ScopedForm
from core.staff.models import Person

_SUGGESTIONS = 60


class NominateForm(ScopedForm, forms.Form):
    someone = PersonField(label=_("Someone else"), required=False)

    def __init__(self, *args: Any, course: Course, **options: Any) -> None:
        super().__init__(*args, **options)
        self.course, self.leave_mark = course, ""
        self.leave_lost: list[str] = []
        due = queries.due_for(course, self.user)
        # Whoever the TI came here to book stands first, however long the list.
        asked = self.initial.get("people", [])
        self.due = [*due.filter(pk__in=asked), *due.exclude(pk__in=asked)[:_SUGGESTIONS]]
        if not self.due:
            self.fields["someone"].label = _("Name")
        self.fields["people"] = forms.ModelMultipleChoiceField(
            Person.objects.visible_to(self.user), required=False
        )

    def ticked(self) -> list[str]:
        return [str(pk) for pk in self["people"].value() or []]

    def clean(self) -> dict[str, Any]:
        """Whoever falls due first gets a seat first."""
        ticked = self.cleaned_data.get("people")
        people = [] if ticked is None else list(ticked.order_by("standing__last_day", "pk"))
        if (someone := self.cleaned_data.get("someone")) and someone not in people:
            people.append(someone)
        if not (people or self.errors):
            raise forms.ValidationError(_("Choose at least one person."))
        self._ask_about_leave(people)
        return {"people": people}

    def _ask_about_leave(self, people: list[Person]) -> None:
        """The tick agrees only to the leave that the page named."""
        self.leave_lost = rostered.roster().leave_lost(self.course, people)
        self.leave_mark = sha256(str(self.leave_lost).encode()).hexdigest()[:16]
        if self.leave_lost and self.data.get("over_leave") != self.leave_mark:
            raise forms.ValidationError([*self.leave_lost, _("Agree to this below, or choose someone else.")])
