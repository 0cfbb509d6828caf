from collections.abc import Iterator
from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from competency.certificates.forms import exam_field, marks_field
from competency.refreshers.courses.permissions import seated_on
from competency.refreshers.models import Booking, Course
from competency.refreshers.results.services import Entry, check_entry
from competency.refreshers.rules import CourseResult
from core.pages.fields import RemarkField
from core.staff.authority import refusal_of
from core.staff.models import Person
from quizzes.attempts.models import Attempt
from quizzes.attempts.results import evidence


class ResultsForm(forms.Form):
    def __init__(self, *args: Any, course: Course, **options: Any) -> None:
        super().__init__(*args, **options)
        self.people = [booking.person for booking in seated_on(course)]
        passed, self.failed = evidence.usable_for(self.people), evidence.failed_by(self.people)
        self.exams: dict[str, Attempt] = {}
        for person in self.people:
            sat = sorted([*passed[person.pk], *self.failed[person.pk]], key=lambda exam: -exam.pk)
            self.exams |= {str(exam.pk): exam for exam in sat}
            self._add_row(person, sat, next((exam for exam in sat if course.is_examined_by(exam)), None))

    def _add_row(self, person: Person, sat: list[Attempt], latest: Attempt | None) -> None:
        names = {"person": person.name}
        self.fields[f"outcome_{person.pk}"] = forms.ChoiceField(
            label=_("Result of %(person)s") % names,
            choices=CourseResult.choices,
            widget=forms.RadioSelect,
            initial=latest and (CourseResult.PASSED if latest.passed else CourseResult.FAILED),
            error_messages={"required": _("Give the result of %(person)s.") % names},
        )
        self.fields[f"marks_{person.pk}"] = marks_field(person, latest.percent if latest else None)
        if sat:
            self.fields[f"exam_{person.pk}"] = exam_field(person, sat, initial=latest)

    def rows(self) -> Iterator[tuple[Person, forms.BoundField, forms.BoundField, forms.BoundField | None]]:
        for person in self.people:
            exam = self[name] if (name := f"exam_{person.pk}") in self.fields else None
            yield person, self[f"outcome_{person.pk}"], self[f"marks_{person.pk}"], exam

    def clean(self) -> dict[str, Any]:
        """Every line at fault is marked at once, so that a class of thirty is not mended one by one."""
        entered, entries = self.cleaned_data, []
        for person in self.people:
            outcome, marks, exam = (f"{name}_{person.pk}" for name in ("outcome", "marks", "exam"))
            if outcome in entered and marks in entered:
                entry = Entry(person, entered[outcome], entered[marks], self.exams.get(entered.get(exam, "")))
                entries.append(entry)
                if refusal := refusal_of(check_entry, entry, self.failed[person.pk]):
                    self.add_error(marks, str(refusal))
        return {"entries": entries}


class CorrectionForm(forms.Form):
    def __init__(self, *args: Any, booking: Booking, **options: Any) -> None:
        super().__init__(*args, **options)
        self.person = person = booking.person
        self.exams = [*evidence.usable_for([person])[person.pk], *evidence.failed_by([person])[person.pk]]
        self.fields["outcome"] = forms.ChoiceField(
            label=_("The true result"),
            choices=[(each.value, each.label) for each in CourseResult if each.value != booking.state],
            widget=forms.RadioSelect,
        )
        self.fields["marks"] = marks_field(person)
        self.fields["marks"].help_text = _("In per cent. A pass needs marks or an exam.")
        if self.exams:
            self.fields["exam"] = exam_field(person, self.exams, initial=None)
        self.fields["reason"] = RemarkField(label=_("Reason"))

    def clean(self) -> dict[str, Any]:
        entered = self.cleaned_data
        exam = next((exam for exam in self.exams if str(exam.pk) == entered.get("exam")), None)
        entry = Entry(self.person, entered.get("outcome", ""), entered.get("marks"), exam)
        return {"entry": entry, "reason": entered.get("reason")}
