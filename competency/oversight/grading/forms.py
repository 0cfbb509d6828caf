import re
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from competency.oversight.grading.register import NOT_GRADED
from competency.oversight.grading.rules import FULL_MARKS, HEADS, Marks
from competency.oversight.models.grading import GRADE_READERS, Grading, GradingQuerySet
from competency.oversight.rules import SafetyCategory
from core.dates import Usual
from core.pages.far_dates import FarDatesForm
from core.pages.fields import DayField
from core.pages.lists import Filters, any_of
from core.staff.fields import PlaceField
from core.staff.models import Person, Place

USUAL = {"graded_on": Usual(ahead=None)}
LONGEST_REMARK = 500
_STATES = {"due": _("Due"), "waiting": _("Waiting for countersignature"), "sent_back": _("Sent back")}
_MARK = re.compile(rf"(?:{'|'.join(HEADS)})_[0-9]+")


class RegisterFilters(Filters):
    place = PlaceField(required=False, empty_label=_("All"))
    category = forms.ChoiceField(
        label=_("Grade"),
        choices=any_of([*SafetyCategory.choices, (NOT_GRADED, _("Not graded"))]),
        required=False,
    )
    state = forms.ChoiceField(label=_("Status"), choices=any_of(_STATES.items()), required=False)

    def __init__(self, *args: Any, user: Person, **options: Any) -> None:
        super().__init__(*args, **options)
        place: Any = self.fields["place"]
        place.queryset = Place.objects.under(user, *GRADE_READERS)


@dataclass(frozen=True)
class Line:
    """One person on the sheet. Each box has its head, its field, its full marks and the last mark."""

    person: Person
    last: Grading | None
    boxes: list[tuple[Any, forms.BoundField, int, int | None]]
    remark: forms.BoundField


class SheetForm(FarDatesForm):
    """Six boxes for each person. Whoever is left blank is not graded."""

    usual = USUAL

    graded_on = DayField(label=_("Graded on"))

    def __init__(self, *args: Any, people: list[Person], last: dict[int, Grading], **options: Any) -> None:
        super().__init__(*args, **options)
        self.people, self.last = people, last
        for person in people:
            for (head, label), most in zip(HEADS.items(), FULL_MARKS, strict=True):
                self.fields[f"{head}_{person.pk}"] = forms.IntegerField(
                    label=f"{person.name}, {label}",
                    min_value=0,
                    max_value=most,
                    required=False,
                    widget=forms.TextInput({"inputmode": "numeric", "autocomplete": "off"}),
                )
            self.fields[f"remark_{person.pk}"] = forms.CharField(
                label=_("Remark"), max_length=LONGEST_REMARK, required=False
            )

    def lines(self) -> list[Line]:
        return [self._line(person, self.last.get(person.pk)) for person in self.people]

    def _line(self, person: Person, last: Grading | None) -> Line:
        boxes = [
            (label, self[f"{head}_{person.pk}"], most, getattr(last, head, None))
            for (head, label), most in zip(HEADS.items(), FULL_MARKS, strict=True)
        ]
        return Line(person, last, boxes, self[f"remark_{person.pk}"])

    def clean(self) -> dict[str, Any]:
        if any(_MARK.fullmatch(name) and self.data[name] for name in self.data if name not in self.fields):
            message = _(
                "Someone whom you marked has since moved or been graded, and is no longer on this sheet. "
                "Check the others, and go on."
            )
            self.add_error(None, message)
        marks, remarks = {}, {}
        for person in self.people:
            names = [f"{head}_{person.pk}" for head in HEADS]
            given = [self.cleaned_data.get(name) for name in names]
            remarks[person] = self.cleaned_data.get(f"remark_{person.pk}", "")
            if len(whole := [mark for mark in given if mark is not None]) == len(names):
                marks[person] = Marks(*whole)
            elif whole or remarks[person]:
                for name, mark in zip(names, given, strict=True):
                    if mark is None and name not in self.errors:
                        self.add_error(name, _("Give all six marks."))
        if not marks and not self.errors:
            self.add_error(None, _("Give the marks of at least one person."))
        return {"graded_on": self.cleaned_data.get("graded_on"), "marks": marks, "remarks": remarks}


class CountersignForm(forms.Form):
    def __init__(self, *args: Any, waiting: GradingQuerySet, **options: Any) -> None:
        super().__init__(*args, **options)
        self.fields["gradings"] = forms.ModelMultipleChoiceField(
            waiting,
            label=_("Gradings"),
            widget=forms.CheckboxSelectMultiple,
            error_messages={
                "required": _("Tick at least one."),
                "invalid_choice": _("One that you ticked is no longer waiting. Check the others, and go on."),
            },
        )

    @cached_property
    def ticked(self) -> set[int]:
        sent = map(str, self["gradings"].value() or ())
        return {int(each) for each in sent if re.fullmatch("[0-9]{1,18}", each)}
