from functools import partial

from django.contrib import messages
from django.http import Http404, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _

from core.pages.addresses import way_back
from core.pages.forms import bind, form_page
from core.pages.lists import page_of
from core.staff.access import SignedInRequest, allow
from core.staff.forms import AppointmentFilters, AppointmentForm, EndAppointmentForm
from core.staff.models import Appointment, Person, Place
from core.staff.officer_forms import NewOfficerForm
from core.staff.roles import APPOINTMENT_READERS, HELD_AT, PlaceKind, Role
from core.staff.services import appointments, officers
from core.staff.views.places import add_missing


def _saved(request: SignedInRequest, appointment: Appointment) -> HttpResponse:
    names = {"person": appointment.person, "appointment": appointment}
    messages.success(request, _("Saved for %(person)s: %(appointment)s.") % names)
    return redirect(_back(request))


def _back(request: SignedInRequest) -> str:
    return way_back(request, reverse("staff:appointments"))


@allow(*APPOINTMENT_READERS)
def index(request: SignedInRequest) -> HttpResponse:
    filters = AppointmentFilters(request.GET)
    chosen = filters.chosen()
    found = Appointment.objects.visible_to(request.user).select_related("person", "place").order_by("-id")
    if "q" in chosen:
        found = found.filter(person__in=Person.objects.search(chosen["q"]))
    if "role" in chosen:
        found = found.filter(role=chosen["role"])
    context = {
        "title": _("Roles"),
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
        title=_("Give a role"),
        button=_("Save"),
        template="staff/appoint.html",
        back=_back(request),
        roles=list(Role),
        has_institute=Place.objects.filter(kind=PlaceKind.INSTITUTE).exists(),
    )


@allow(Role.ADMIN)
def add_officer(request: SignedInRequest, role: str) -> HttpResponse:
    if role not in Role.values:
        raise Http404
    # The widest place at which the role can be held. The whole railway needs no adding.
    kind = HELD_AT[role][-1]
    if kind and (detour := add_missing(request, kind, then=request.get_full_path())):
        return detour
    return form_page(
        request,
        bind(NewOfficerForm, request, user=request.user, role=role),
        lambda entered: _saved(request, officers.add_officer(actor=request.user, role=role, **entered)),
        title=_("Add an officer"),
        caption=Role(role).label,
        button=_("Add and give the role"),
        template="staff/add_officer.html",
        back=_back(request),
        role=role,
    )


@allow(Role.ADMIN)
def end(request: SignedInRequest, pk: int) -> HttpResponse:
    held = get_object_or_404(Appointment.objects.visible_to(request.user), pk=pk)
    save = partial(appointments.end_appointment, actor=request.user, appointment=held)
    return form_page(
        request,
        bind(EndAppointmentForm, request, person=held.person, change=save),
        lambda entered: _saved(request, save(**entered)),
        template="staff/change.html",
        title=_("End a role"),
        caption=f"{held.person}: {held}",
        button=_("Save"),
        back=reverse("staff:appointments"),
    )
