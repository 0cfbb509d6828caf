from django.contrib import messages
from django.forms import model_to_dict
from django.http import Http404, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _

from core.pages.addresses import way_back
from core.pages.forms import bind, form_page
from core.pages.lists import page_of
from core.staff.access import SignedInRequest, allow
from core.staff.forms import PlaceFilters, PlaceForm
from core.staff.models import Place
from core.staff.roles import PARENT_KIND, PlaceKind, Role
from core.staff.services import places


def _saved(request: SignedInRequest, place: Place) -> HttpResponse:
    messages.success(request, _("%(place)s is saved.") % {"place": place})
    # In an empty installation a corridor leads on to its unit, its section and its station.
    below = next((kind for kind, above in PARENT_KIND.items() if above == place.kind), None)
    if below and not Place.objects.filter(kind=below).exists():
        return redirect(_adding(below, way_back(request, reverse("staff:places"))))
    return redirect(way_back(request, reverse("staff:places")))


def _adding(kind: str, then: str) -> str:
    return reverse("staff:add_place", args=[kind], query={"next": then})


def add_missing(request: SignedInRequest, kind: PlaceKind, *, then: str) -> HttpResponse | None:
    """Where there is no place of a kind to choose from, leads to the first that must be added."""
    if Place.objects.filter(kind=kind).exists():
        return None
    while kind in PARENT_KIND and not Place.objects.filter(kind=PARENT_KIND[kind]).exists():
        kind = PARENT_KIND[kind]
    messages.info(request, _("This must be added first: %(kind)s.") % {"kind": kind.label})
    return redirect(_adding(kind, then))


@allow(Role.ADMIN)
def index(request: SignedInRequest) -> HttpResponse:
    filters = PlaceFilters(request.GET)
    chosen = filters.chosen()
    found = Place.objects.visible_to(request.user).search(chosen.pop("q", "")).filter(**chosen)
    page = page_of(request, found.select_related("parent"))
    context = {"title": _("Places"), "filters": filters, "page": page, "kinds": list(PlaceKind)}
    return render(request, "staff/places.html", context)


@allow(Role.ADMIN)
def add(request: SignedInRequest, kind: str) -> HttpResponse:
    if kind not in PlaceKind.values:
        raise Http404
    back, above = way_back(request, reverse("staff:places")), PARENT_KIND.get(kind)
    if above and (detour := add_missing(request, above, then=back)):
        return detour
    parents = list(Place.objects.visible_to(request.user).filter(kind=above)[:2])
    return form_page(
        request,
        bind(PlaceForm, request, kind=kind, initial={"parent": parents[0]} if len(parents) == 1 else {}),
        lambda entered: _saved(request, places.add_place(actor=request.user, kind=kind, **entered)),
        title=_("Add a place"),
        caption=PlaceKind(kind).label,
        button=_("Save"),
        back=back,
    )


@allow(Role.ADMIN)
def change(request: SignedInRequest, pk: int) -> HttpResponse:
    place = get_object_or_404(Place.objects.visible_to(request.user), pk=pk)
    return form_page(
        request,
        bind(PlaceForm, request, kind=place.kind, initial=model_to_dict(place)),
        lambda entered: _saved(request, places.change_place(actor=request.user, place=place, **entered)),
        title=str(place),
        caption=place.get_kind_display(),
        button=_("Save"),
        back=reverse("staff:places"),
        editing=True,
    )
