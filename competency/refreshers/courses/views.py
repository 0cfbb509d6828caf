from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.urls import reverse
from django.utils.translation import gettext as _

from competency.certificates.forms import ReasonForm
from competency.refreshers.courses import permissions, services
from competency.refreshers.courses.forms import ChangeForm, CourseForm, ExamForm
from competency.refreshers.courses.permissions import ORGANISERS
from competency.refreshers.models import Course
from core.pages.forms import bind, form_page
from core.staff.access import SignedInRequest, allow


def visible_course(request: SignedInRequest, pk: int) -> Course:
    rows = Course.objects.visible_to(request.user).with_counts().select_related("institute", "kind")
    return get_object_or_404(rows, pk=pk)


@allow(*ORGANISERS)
def add(request: SignedInRequest) -> HttpResponse:
    return form_page(
        request,
        bind(CourseForm, request, user=request.user),
        lambda entered: redirect(services.add_course(actor=request.user, **entered)),
        title=_("Add a course"),
        button=_("Add the course"),
        back=reverse("refreshers:index"),
    )


def _to_change(request: SignedInRequest, pk: int) -> Course:
    course = visible_course(request, pk)
    permissions.check_change(request.user, course)
    return course


@allow(*ORGANISERS)
def change(request: SignedInRequest, pk: int) -> HttpResponse:
    course = _to_change(request, pk)
    return form_page(
        request,
        bind(ChangeForm, request, course=course),
        lambda entered: redirect(services.change_course(actor=request.user, course=course, **entered)),
        title=_("Change dates or seats"),
        editing=True,
        caption=course,
        intro=_("New dates move the training on the roster. New seats go to the waiting list."),
        button=_("Save"),
        back=course.get_absolute_url(),
    )


@allow(*ORGANISERS)
def cancel(request: SignedInRequest, pk: int) -> HttpResponse:
    course = _to_change(request, pk)
    return form_page(
        request,
        bind(ReasonForm, request),
        lambda entered: redirect(services.cancel_course(actor=request.user, course=course, **entered)),
        title=_("Cancel the course"),
        caption=course,
        intro=" ".join(
            [
                _("Every booking ends, and the staff and their TIs are told. This cannot be undone."),
                _("The station in-charge or the TI can then bring back the leave and duties it replaced."),
            ]
        ),
        button=_("Cancel the course"),
        back=course.get_absolute_url(),
    )


@allow(*ORGANISERS)
def assign_exam(request: SignedInRequest, pk: int) -> HttpResponse:
    course = _to_change(request, pk)
    return form_page(
        request,
        bind(ExamForm, request, user=request.user, course=course),
        lambda entered: redirect(services.assign_exam(actor=request.user, course=course, **entered)),
        title=_("Assign an exam"),
        caption=course,
        intro=_("Everyone who holds a seat now is asked to take it. Their marks fill in the result sheet."),
        button=_("Assign an exam"),
        back=course.get_absolute_url(),
    )
