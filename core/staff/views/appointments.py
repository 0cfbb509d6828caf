from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _

from core.pages.forms import bind, form_page
from core.pages.lists import page_of
from core.staff.access import SignedInRequest, allow
from core.staff.forms import AppointmentFilters, AppointmentForm, EndAppointmentForm
from core.staff.models import Appointment, Person
from core.staff.roles import Role
from core.staff.services import appointments


def _saved(request: SignedInRequest, appointment: Appointment) -> HttpResponse:
    names = {"person": appointment.person, "appointment": appointment}
    messages.success(request, _("Saved for %(person)s: %(appointment)s.") % names)
    return redirect("staff:appointments")


@allow(Role.ADMIN, Role.SAFETY, Role.AUDITOR)
def index(request: SignedInRequest) -> HttpResponse:
    filters = AppointmentFilters(request.GET)
    chosen = filters.chosen()
    found = Appointment.objects.visible_to(request.user).select_related("person", "place").order_by("-id")
    if "q" in chosen:
        found = found.filter(person__in=Person.objects.search(chosen["q"]))
    if "role" in chosen:
        found = found.filter(role=chosen["role"])
    context = {
        "title": _("Appointments"),
        "filters": filters,
        "page": page_of(request, found if "ended" in chosen else found.not_ended()),
        "administers": request.user.holds(Role.ADMIN),
    }
    return render(request, "staff/appointments.html", context)


@allow(Role.ADMIN)
def add(request: SignedInRequest) -> HttpResponse:
    return form_page(
        request,
        bind(AppointmentForm, request, user=request.user, initial=request.GET.dict()),
        lambda entered: _saved(request, appointments.appoint(actor=request.user, **entered)),
        title=_("Make an appointment"),
        intro=_("An appointment gives authority only from the moment it is entered."),
        button=_("Save"),
        back=reverse("staff:appointments"),
    )


@allow(Role.ADMIN)
def end(request: SignedInRequest, pk: int) -> HttpResponse:
    held = get_object_or_404(Appointment.objects.visible_to(request.user), pk=pk)
    return form_page(
        request,
        bind(EndAppointmentForm, request),
        lambda entered: _saved(
            request, appointments.end_appointment(actor=request.user, appointment=held, **entered)
        ),
        title=_("End an appointment"),
        caption=f"{held.person}: {held}",
        button=_("Save"),
        back=reverse("staff:appointments"),
    )
