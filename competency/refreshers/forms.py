from collections.abc import Iterator
from hashlib import sha256
from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from competency.certificates.forms import exam_field, marks_field
from competency.refreshers import permissions, queries, rostered
from competency.refreshers.models import Booking, Course, CourseQuerySet
from competency.refreshers.rules import USUAL_MOVE, USUAL_NEW, CourseResult
from competency.refreshers.services.results import Entry, check_entry
from core.pages.far_dates import FarDatesForm
from core.pages.fields import DayField, RemarkField
from core.pages.lists import Filters, any_of
from core.staff.authority import refusal_of
from core.staff.fields import PersonField, ScopedForm
from core.staff.models import Person, Place
from core.staff.posts import Cadre
from quizzes.attempts.models import Attempt
from quizzes.attempts.results import evidence

_SUGGESTIONS = 60


class CourseFilters(Filters):
    cadre = forms.ChoiceField(label=_("Cadre"), choices=any_of(Cadre.choices), required=False)

    def narrow(self, courses: CourseQuerySet, user: Person) -> CourseQuerySet:
        chosen = self.chosen()
        if text := chosen.pop("q", ""):
            theirs = Booking.objects.visible_to(user).filter(person__in=Person.objects.search(text))
            at_institute = courses.filter(institute__in=Place.objects.search(text))
            courses = at_institute | courses.filter(pk__in=theirs.values("course"))
        return courses.filter(**chosen)


class TermsForm(FarDatesForm):
    usual = USUAL_MOVE
    first_day = DayField(label=_("First day"))
    last_day = DayField(label=_("Last day"))
    seats = forms.IntegerField(label=_("Seats"))


class CourseForm(TermsForm):
    usual = USUAL_NEW
    cadre = forms.ChoiceField(label=_("Cadre"), choices=Cadre.choices)
    field_order = ["institute", "cadre"]

    def __init__(self, *args: Any, user: Person, **options: Any) -> None:
        super().__init__(*args, **options)
        self.fields["institute"] = forms.ModelChoiceField(
            permissions.institutes_of(user), label=_("Institute"), empty_label=None
        )
        self.order_fields(self.field_order)

    def clean(self) -> None:
        """Going back and saving again must not list the course twice."""
        super().clean()
        names = ("institute", "cadre", "first_day", "last_day")
        if not self.errors:
            same = Course.objects.filter(**{name: self.cleaned_data[name] for name in names})
            if same.filter(cancelled=False, results_at=None).exists():
                message = _("This course is already listed. For more trainees, add seats to it.")
                raise forms.ValidationError(message)


class ExamForm(forms.Form):
    def __init__(self, *args: Any, user: Person, course: Course, **options: Any) -> None:
        super().__init__(*args, **options)
        self.fields["exam"] = forms.ModelChoiceField(
            permissions.exams_for(user, course), label=_("Exam"), empty_label=_("Choose"), initial=course.exam
        )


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


class ResultsForm(forms.Form):
    def __init__(self, *args: Any, course: Course, **options: Any) -> None:
        super().__init__(*args, **options)
        self.people = [booking.person for booking in permissions.seated_on(course)]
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
