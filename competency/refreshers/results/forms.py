from collections.abc import Iterator
from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from competency.certificates.forms import exam_field, marks_field
from competency.refreshers.courses.permissions import seated_on
from competency.refreshers.marks import rules, sheet
from competency.refreshers.models import Booking, Course
from competency.refreshers.results import services
from competency.refreshers.results.entries import (
    Entry,
    check_complete,
    check_entry,
    check_set_aside,
    check_signable,
)
from competency.refreshers.rules import CourseResult
from core.errors import Refusal
from core.pages.fields import RemarkField
from core.pages.forms import add_refusal
from core.staff.authority import refusal_of
from core.staff.models import Person
from quizzes.attempts.models import Attempt
from quizzes.attempts.results import evidence


def _reason_field(person: Person) -> forms.CharField:
    label = _("Reason for setting %(person)s aside") % {"person": person.name}
    initial = str(_("Left service")) if person.has_left else ""
    widget = forms.TextInput({"placeholder": _("Reason")})
    return forms.CharField(label=label, required=False, max_length=300, initial=initial, widget=widget)


class ResultsForm(forms.Form):
    """A plain refresher's sheet."""

    def __init__(self, *args: Any, course: Course, user: Person | None = None, **options: Any) -> None:
        super().__init__(*args, **options)
        self.user = user
        self.people = [booking.person for booking in seated_on(course)]
        passed, self.failed = evidence.usable_for(self.people), evidence.failed_by(self.people)
        self.exams: dict[str, Attempt] = {}
        for person in self.people:
            sat = sorted([*passed[person.pk], *self.failed[person.pk]], key=lambda exam: -exam.pk)
            self.exams |= {str(exam.pk): exam for exam in sat}
            self._add_row(person, sat, next((exam for exam in sat if course.is_examined_by(exam)), None))

    def _add_row(self, person: Person, sat: list[Attempt], latest: Attempt | None) -> None:
        names = {"person": person.name}
        outcome = latest and (CourseResult.PASSED if latest.passed else CourseResult.FAILED)
        self.fields[f"outcome_{person.pk}"] = forms.ChoiceField(
            label=_("Result of %(person)s") % names,
            choices=CourseResult.choices,
            widget=forms.RadioSelect,
            initial=CourseResult.SET_ASIDE if person.has_left else outcome,
            error_messages={"required": _("Give the result of %(person)s.") % names},
        )
        self.fields[f"marks_{person.pk}"] = marks_field(person, latest.percent if latest else None)
        self.fields[f"reason_{person.pk}"] = _reason_field(person)
        if sat:
            self.fields[f"exam_{person.pk}"] = exam_field(person, sat, initial=latest)

    def rows(self) -> Iterator[tuple[Person, forms.BoundField, forms.BoundField, forms.BoundField | None]]:
        for person in self.people:
            exam = self[name] if (name := f"exam_{person.pk}") in self.fields else None
            yield person, self[f"outcome_{person.pk}"], self[f"marks_{person.pk}"], exam

    def lines(self) -> Iterator[tuple[Any, ...]]:
        return ((*row, self[f"reason_{row[0].pk}"]) for row in self.rows())

    def clean(self) -> dict[str, Any]:
        """Every line at fault is marked at once, so that a class of thirty is not mended one by one."""
        entered, entries = self.cleaned_data, []
        for person in self.people:
            outcome, marks, exam, reason = (
                f"{name}_{person.pk}" for name in ("outcome", "marks", "exam", "reason")
            )
            if not entered.keys() >= {outcome, marks, reason}:
                continue
            if is_aside := entered[outcome] == CourseResult.SET_ASIDE:
                entry = Entry(person, entered[outcome], entered[marks], set_aside_because=entered[reason])
            else:
                entry = Entry(person, entered[outcome], entered[marks], self.exams.get(entered.get(exam, "")))
            entries.append(entry)
            if self.user and (refusal := refusal_of(check_signable, self.user, person, entry.outcome)):
                self.add_error(outcome, str(refusal))
            elif refusal := refusal_of(check_entry, entry, self.failed[person.pk]):
                self.add_error(reason if is_aside else marks, str(refusal))
        return {"entries": entries}


class WorkedOutForm(forms.Form):
    """The sheet of a course of some kind. All that is left to say is who is set aside."""

    def __init__(self, *args: Any, course: Course, user: Person, **options: Any) -> None:
        super().__init__(*args, **options)
        self.user, self.rows = user, sheet.rows_of(course)
        for row in self.rows:
            self.fields[f"reason_{row.booking.person_id}"] = _reason_field(row.booking.person)

    def lines(self) -> Iterator[tuple[sheet.Row, forms.BoundField]]:
        return ((row, self[f"reason_{row.booking.person_id}"]) for row in self.rows)

    def clean(self) -> dict[str, Any]:
        entries = []
        for row, field in self.lines():
            person = row.booking.person
            try:
                if reason := self.cleaned_data.get(field.name):
                    check_set_aside(self.user, row)
                    entries.append(Entry(person, CourseResult.SET_ASIDE, set_aside_because=reason))
                else:
                    check_complete(row)
                    check_signable(self.user, person, row.outcome)
            except Refusal as refusal:
                self.add_error(None, str(refusal))
        return {"entries": entries}


class PaperMarksField(forms.CharField):
    def __init__(self, score: sheet.PaperScore, **options: Any) -> None:
        names = {"pass_mark": score.pass_mark, "most": score.maximum}
        self.maximum, hint = score.maximum, _("Pass %(pass_mark)s of %(most)s") % names
        super().__init__(
            label=str(score.paper), help_text=hint, widget=forms.TextInput({"class": "short"}), **options
        )

    def to_python(self, value: Any) -> str:
        try:
            return rules.read_marks(super().to_python(value) or "", self.maximum)
        except Refusal as refusal:
            raise forms.ValidationError(str(refusal)) from None


class MarksCorrectionForm(forms.Form):
    def __init__(self, *args: Any, booking: Booking, **options: Any) -> None:
        super().__init__(*args, **options)
        self.booking, self.row = booking, sheet.signed_row(booking)
        presence = self.row.presence
        if presence.held:
            hint = _("Days held: %(count)s") % {"count": presence.held}
            self.fields["days_present"] = forms.IntegerField(label=_("Days present"), help_text=hint)
            self.initial["days_present"] = presence.present
        for score in self.row.scores:
            self.fields[f"paper_{score.paper.pk}"] = PaperMarksField(score, required=False)
            self.initial[f"paper_{score.paper.pk}"] = score.marks
        self.fields["reason"] = RemarkField(label=_("Reason"))

    def clean(self) -> dict[str, Any] | None:
        entered = self.cleaned_data
        if self.errors:
            return None
        marks = {each.paper.pk: entered[f"paper_{each.paper.pk}"] for each in self.row.scores}
        try:
            return {
                "entry": services.amended(self.booking, marks, entered.get("days_present")),
                "reason": entered["reason"],
            }
        except Refusal as refusal:
            add_refusal(self, refusal)
            return None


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
