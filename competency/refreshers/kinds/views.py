from django import forms
from django.db.models import Q
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from competency.refreshers.kinds import permissions, services, sources
from competency.refreshers.kinds.forms import KindFilters, KindForm
from competency.refreshers.models import CourseKind
from core.pages.forms import bind, form_page
from core.pages.lists import page_of
from core.staff.access import SignedInRequest, allow, allow_signed_in
from core.staff.authority import refusal_of
from core.staff.models import Place
from core.staff.roles import PlaceKind, Role


def _kind(request: SignedInRequest, pk: int) -> CourseKind:
    return get_object_or_404(CourseKind.objects.visible_to(request.user).select_related("institute"), pk=pk)


def _institute(request: SignedInRequest, pk: int) -> Place:
    institute = get_object_or_404(Place, kind=PlaceKind.INSTITUTE, pk=pk)
    permissions.check_set_terms(request.user, institute)
    return institute


@allow_signed_in
def index(request: SignedInRequest) -> HttpResponse:
    filters = KindFilters(request.GET)
    chosen = filters.chosen()
    rows = CourseKind.objects.visible_to(request.user).filter(replacement=None)
    if text := chosen.pop("q", ""):
        rows = rows.filter(Q(name__icontains=text) | Q(name_hi__icontains=text))
    rows = rows.filter(**chosen).select_related("institute", "qualification").prefetch_related("papers")
    own = Place.objects.under(request.user, Role.PRINCIPAL).filter(kind=PlaceKind.INSTITUTE)
    context = {
        "title": _("Kinds of course"),
        "filters": filters,
        "page": page_of(request, rows.order_by("retired", "name", "pk")),
        "institutes": own,
        "unfurnished": own.filter(course_kinds=None),
    }
    return render(request, "refreshers/kinds/index.html", context)


@allow_signed_in
def kind_page(request: SignedInRequest, pk: int) -> HttpResponse:
    kind, checklists = _kind(request, pk), sources.checklists()
    titles = {pk: title for pk, (title, _cadre) in checklists.items()}
    context = {
        "title": str(kind),
        "kind": kind,
        "papers": [
            (each, each.exam or (each.checklist and titles.get(each.checklist, _("A retired checklist"))))
            for each in kind.papers.select_related("exam")
        ],
        "may_change": not refusal_of(permissions.check_change, request.user, kind),
    }
    return render(request, "refreshers/kinds/kind.html", context)


@allow(Role.PRINCIPAL)
def add(request: SignedInRequest, pk: int) -> HttpResponse:
    institute = _institute(request, pk)
    return form_page(
        request,
        bind(KindForm, request, user=request.user),
        lambda entered: redirect(services.add_kind(actor=request.user, institute=institute, **entered)),
        title=_("Add a kind of course"),
        caption=institute,
        button=_("Save"),
        back=reverse("refreshers:kinds"),
        template="refreshers/kinds/form.html",
    )


@allow(Role.PRINCIPAL)
@require_POST
def add_starting(request: SignedInRequest, pk: int) -> HttpResponse:
    services.add_starting_kinds(actor=request.user, institute=_institute(request, pk))
    return redirect("refreshers:kinds")


@allow(Role.PRINCIPAL)
def change(request: SignedInRequest, pk: int) -> HttpResponse:
    # A page opened on earlier terms is laid over the present ones.
    kind = _kind(request, pk).latest
    permissions.check_change(request.user, kind)
    intro = _("Courses yet to begin, which take the new terms: %(count)s. Those that have begun keep theirs.")
    return form_page(
        request,
        bind(KindForm, request, user=request.user, kind=kind),
        lambda entered: redirect(services.change_kind(actor=request.user, kind=kind, **entered)),
        title=_("Change the terms"),
        caption=kind,
        intro=intro % {"count": services.taking_new_terms(kind).count()},
        editing=True,
        button=_("Save"),
        back=kind.get_absolute_url(),
        template="refreshers/kinds/form.html",
    )


@allow(Role.PRINCIPAL)
def retire(request: SignedInRequest, pk: int, retired: bool = True) -> HttpResponse:
    kind = _kind(request, pk).latest
    permissions.check_change(request.user, kind)
    title = _("Retire this kind") if retired else _("Offer this kind again")
    return form_page(
        request,
        bind(forms.Form, request),
        lambda _entered: redirect(services.set_retired(actor=request.user, kind=kind, retired=retired)),
        title=title,
        caption=kind,
        intro=_("No new course can be of a retired kind. Those that are listed go ahead."),
        button=title,
        back=kind.get_absolute_url(),
    )
