from typing import Any

from django.contrib import messages
from django.http import Http404, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.urls import reverse
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from competency.roster.duties.views import saving
from competency.roster.models import Route
from competency.roster.relief import openings, reserves, scope, services
from competency.roster.relief.forms import ProposalForm, ReliefForm, ReservesForm, WhichPost, WhichShifts
from competency.roster.relief.proposal import propose
from competency.roster.relief.queries import offer_for
from competency.roster.stations import permissions
from competency.roster.stations.views import grid_url, station_for
from core.dates import today
from core.errors import Refusal
from core.pages.addresses import way_back
from core.pages.forms import bind, form_page
from core.staff.access import SignedInRequest, allow
from core.staff.models import Person, Place
from core.staff.posts import Cadre
from core.staff.roles import PlaceKind


@allow(*permissions.WRITERS)
def empty_post(request: SignedInRequest) -> HttpResponse:
    which = WhichPost(request.GET)
    if not which.is_valid():
        raise Http404
    station = station_for(request.user, which.cleaned_data["station"])
    permissions.check_keeper(request.user, station)
    post: dict[str, Any] = which.cleaned_data | {"station": station}
    back = grid_url(request, station, post["day"])
    try:
        opening = openings.of_empty_post(**post)
    except Refusal as refusal:
        messages.warning(request, str(refusal))
        return redirect(back)
    return form_page(
        request,
        bind(ReliefForm, request, user=request.user),
        saving(request, services.fill_post, **post),
        title=_("Fill an unmanned shift"),
        caption=station,
        button=_("Give the post"),
        template="roster/relief.html",
        back=back,
        cadre=Cadre(opening.cadre).label,
        offer=offer_for(request.user, opening),
    )


@allow(*permissions.WRITERS)
def relieve_all(request: SignedInRequest) -> HttpResponse:
    user, asked = request.user, _asked(request)
    subject = asked["person"] or asked["station"] or asked["section"]
    found = scope.openings_for(user, **asked)
    form = bind(ProposalForm, request, proposal=propose(user, found[: scope.MOST_AT_ONCE]))
    station = asked["station"] or (found[0].station if found and asked["person"] else None)
    day = found[0].day if found else asked["since"] or today()
    back = way_back(request, grid_url(request, station, day) if station else reverse("roster:index"))

    def save(_entered: dict[str, Any]) -> HttpResponse:
        given = len(services.give_all(actor=user, choices=form.choices, route=Route.PAGE))
        if given:
            words = ngettext("%(count)s shift has a reliever.", "%(count)s shifts have a reliever.", given)
            messages.success(request, words % {"count": given})
        if left := len(found) - given:
            words = ngettext(
                "%(count)s shift is still unmanned.", "%(count)s shifts are still unmanned.", left
            )
            messages.warning(request, words % {"count": left})
        return redirect(request.get_full_path() if given and len(found) > scope.MOST_AT_ONCE else back)

    return form_page(
        request,
        form,
        save,
        title=_("Relieve all"),
        caption=subject,
        button=_("Give these duties"),
        template="roster/relieve_all.html",
        back=back,
        found=found,
        of_person=bool(asked["person"]),
    )


def _asked(request: SignedInRequest) -> dict[str, Any]:
    which, user = WhichShifts(request.GET), request.user
    if not which.is_valid():
        raise Http404
    places = Place.objects.under(user, *permissions.WRITERS)
    among: dict[str, Any] = {
        "person": Person.objects.findable_by(user),
        "station": places.stations(),
        "section": places.filter(kind=PlaceKind.SECTION),
    }
    named = {name: pk for name in among if (pk := which.cleaned_data[name])}
    if len(named) != 1:
        raise Http404
    return which.cleaned_data | {name: get_object_or_404(among[name], pk=pk) for name, pk in named.items()}


@allow(*permissions.WRITERS)
def set_reserves(request: SignedInRequest, pk: int) -> HttpResponse:
    station = station_for(request.user, pk)
    permissions.check_keeper(request.user, station)
    form = bind(ReservesForm, request, staff=reserves.staff_at(station))
    back = reverse("portal:station", args=[station.pk])

    def save(_entered: dict[str, Any]) -> HttpResponse:
        reserves.set_reserves(actor=request.user, kinds=form.kinds)
        messages.success(request, _("Leave reserves and rest givers are saved."))
        return redirect(back)

    intro = _("They are proposed as relievers ahead of other staff who are as near.")
    return form_page(
        request,
        form,
        save,
        title=_("Leave reserves and rest givers"),
        caption=station,
        intro=intro if form.fields else _("No operating staff are posted at this station."),
        button=_("Save"),
        back=back,
        editing=True,
    )
