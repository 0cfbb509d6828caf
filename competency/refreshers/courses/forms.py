from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from competency.refreshers.courses import permissions
from competency.refreshers.models import Booking, Course, CourseQuerySet
from competency.refreshers.rules import USUAL_MOVE, USUAL_NEW
from core.pages.far_dates import FarDatesForm
from core.pages.fields import DayField
from core.pages.lists import Filters, any_of
from core.staff.models import Person, Place
from core.staff.posts import Cadre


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
