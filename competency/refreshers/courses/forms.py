from typing import Any

from django import forms
from django.db.models import Q
from django.utils.translation import gettext_lazy as _

from competency.refreshers.courses import permissions
from competency.refreshers.models import Booking, Course, CourseKind, CourseQuerySet
from competency.refreshers.rules import USUAL_MOVE, USUAL_NEW, Purpose
from core.pages.far_dates import FarDatesForm
from core.pages.fields import DayField
from core.pages.lists import Filters, any_of
from core.staff.models import Person, Place
from core.staff.posts import Cadre


class CourseFilters(Filters):
    cadre = forms.ChoiceField(label=_("Cadre"), choices=any_of(Cadre.choices), required=False)
    purpose = forms.ChoiceField(label=_("Purpose"), choices=any_of(Purpose.choices), required=False)

    def narrow(self, courses: CourseQuerySet, user: Person) -> CourseQuerySet:
        chosen = self.chosen()
        if text := chosen.pop("q", ""):
            theirs = Booking.objects.visible_to(user).filter(person__in=Person.objects.search(text))
            at_institute = courses.filter(institute__in=Place.objects.search(text))
            named = courses.filter(Q(kind__name__icontains=text) | Q(kind__name_hi__icontains=text))
            courses = at_institute | named | courses.filter(pk__in=theirs.values("course"))
        if purpose := chosen.pop("purpose", ""):
            courses = (
                courses.refreshers()
                if purpose == Purpose.REFRESHER
                else courses.filter(kind__purpose=purpose)
            )
        return courses.filter(**chosen)


class TermsForm(FarDatesForm):
    usual = USUAL_MOVE
    first_day = DayField(label=_("First day"))
    last_day = DayField(label=_("Last day"))
    seats = forms.IntegerField(label=_("Seats"))


class ChangeForm(TermsForm):
    def __init__(self, *args: Any, course: Course, **options: Any) -> None:
        super().__init__(*args, **options)
        self.initial = course.snapshot() | {"kind": course.kind_id}
        offered = CourseKind.objects.filter(
            Q(retired=False) | Q(pk=course.kind_id or 0), institute=course.institute
        )
        if offered and Course.objects.terms_open().filter(pk=course.pk).exists():
            plain = None if course.kind else _("Plain refresher, without papers")
            self.fields["kind"] = forms.ModelChoiceField(
                offered, label=_("Kind of course"), empty_label=plain, required=False
            )


class CourseForm(TermsForm):
    usual = USUAL_NEW
    field_order = ["institute", "cadre"]

    def __init__(self, *args: Any, user: Person, **options: Any) -> None:
        super().__init__(*args, **options)
        institutes = permissions.institutes_of(user)
        self.fields["institute"] = forms.ModelChoiceField(institutes, label=_("Institute"), empty_label=None)
        offered = CourseKind.objects.in_use().filter(institute__in=institutes).select_related("institute")
        self.kinds = {f"kind-{each.pk}": each for each in offered}
        several = len({each.institute_id for each in offered}) > 1
        kinds = [
            (key, f"{each} · {each.institute.code}" if several else str(each))
            for key, each in self.kinds.items()
        ]
        plain = (_("Plain refresher, without papers"), Cadre.choices)
        # One list holds the kinds and the cadres, since each answers for the other.
        self.fields["cadre"] = forms.ChoiceField(
            label=_("Kind of course") if kinds else _("Cadre"),
            choices=[("", _("Choose")), *kinds, plain] if kinds else Cadre.choices,
        )
        self.order_fields(self.field_order)

    def clean(self) -> None:
        """Going back and saving again must not list the course twice."""
        super().clean()
        entered = self.cleaned_data
        if kind := self.kinds.get(entered.get("cadre", "")):
            entered |= {"kind": kind, "cadre": kind.cadre}
        if not self.errors:
            names = ("institute", "cadre", "first_day", "last_day")
            same = Course.objects.unfinished().filter(kind=kind, **{name: entered[name] for name in names})
            if same.exists():
                message = _("This course is already listed. For more trainees, add seats to it.")
                raise forms.ValidationError(message)


class ExamForm(forms.Form):
    def __init__(self, *args: Any, user: Person, course: Course, **options: Any) -> None:
        super().__init__(*args, **options)
        self.fields["exam"] = forms.ModelChoiceField(
            permissions.exams_for(user, course), label=_("Exam"), empty_label=_("Choose"), initial=course.exam
        )
