from django.http import HttpResponse
from django.urls import reverse
from django.utils.translation import gettext as _

from competency.roster import gate
from competency.roster.cautions.queries import cautions_for
from competency.roster.duties.permissions import check_alter, check_cancel, check_swap
from competency.roster.duties.views import duty_for, saving
from competency.roster.duty_page.receipts import receipts_for
from competency.roster.models import Confirmation, Duty
from competency.roster.posts.holders import Holders
from competency.roster.relief import openings
from competency.roster.relief import services as relief
from competency.roster.relief.forms import ReliefForm
from competency.roster.relief.queries import offer_for
from competency.roster.relief.vacancies import stopped_for
from competency.roster.relief_orders.permissions import check_confirm
from competency.roster.relief_orders.queries import in_place_of, is_relief, unconfirmed
from competency.roster.rules import State, label_of
from competency.roster.stations.queries import shifts_of, stations_of
from competency.roster.stations.views import grid_url
from core.pages.forms import bind, form_page
from core.staff.access import SignedInRequest, allow_signed_in
from core.staff.authority import refusal_of
from core.staff.models import Person


@allow_signed_in
def show(request: SignedInRequest, pk: int) -> HttpResponse:
    duty = duty_for(request.user, pk)
    [duty.verdict] = gate.as_told_to(request.user, [duty.person.employee_id], [duty.verdict])
    needs_relief = (duty.status == State.BLOCKED or duty.has_ended) and not refusal_of(
        openings.check_give, request.user, duty
    )
    reads_station = stations_of(request.user).filter(pk=duty.station_id).exists()
    return form_page(
        request,
        bind(ReliefForm, request, user=request.user),
        saving(request, relief.relieve, duty=duty),
        title=str(duty),
        caption=duty.person,
        button=_("Give the post"),
        template="roster/duty.html",
        back=grid_url(request, duty.station, duty.day) if reads_station else reverse("roster:index"),
        duty=duty,
        reads_station=reads_station,
        label=label_of(duty.code, duty, shifts_of(duty.station)),
        reliefs=_reliefs_of(duty),
        order=_order_of(request.user, duty) if is_relief(duty) else None,
        may_change=not refusal_of(check_alter, request.user, duty),
        may_swap=not refusal_of(check_swap, request.user, duty),
        may_cancel=not refusal_of(check_cancel, request.user, duty),
        offer=offer_for(request.user, openings.of_duty(duty)) if needs_relief else None,
        stopped=len(stopped_for(request.user, duty.person)) if needs_relief else 0,
        receipts=receipts_for(request.user, duty),
        cautions=cautions_for([duty])[duty.pk],
    )


def _reliefs_of(duty: Duty) -> list[Duty]:
    if duty.state == State.RELIEVED:
        return Holders([duty]).stand_ins(duty)
    return (
        list(Duty.objects.on_roster().filter(relieves=duty).select_related("person"))
        if duty.has_ended
        else []
    )


def _order_of(user: Person, duty: Duty) -> dict[str, object]:
    awaited = bool(unconfirmed([duty]))
    return {
        "in_place_of": in_place_of([duty])[duty.pk],
        "confirmation": Confirmation.objects.filter(duty=duty).select_related("entered_by").first(),
        "awaited": awaited,
        "may_confirm": awaited and not refusal_of(check_confirm, user, duty),
    }
