"""The administrator's pages for entering, changing and cancelling an order. Each shows a review first."""

from collections.abc import Callable, Sequence
from typing import Any

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.urls import reverse
from django.utils.translation import gettext as _

from core.audit import ledger
from core.dates import today
from core.errors import Refusal
from core.pages.forms import bind, form_page
from core.staff.access import SignedInRequest, allow
from core.staff.models import Move, MoveKind, MoveState, Order, Person
from core.staff.orders import services
from core.staff.orders.forms import CancelForm, MoveForm, OrderForm, ReviewedOrderForm, WholeOrderForm
from core.staff.roles import Role
from core.staff.services import people
from core.staff.views.people import person_frame, visible_person


def _page(
    request: SignedInRequest, form: ReviewedOrderForm, change: Callable[[], Sequence[Move]], **context: Any
) -> HttpResponse:
    def act(_entered: dict[str, Any]) -> HttpResponse:
        moves = change()
        messages.success(request, _("Saved."))
        return redirect(moves[0] if moves and moves[0].pk else context["back"])

    form.change = change
    return form_page(request, form, act, template="staff/orders/form.html", button=_("Review"), **context)


def _new(
    request: SignedInRequest, person: Person | None, order: Order | None, **context: Any
) -> HttpResponse:
    user, kind = request.user, request.GET.get("kind", "")
    kind = kind if kind in MoveKind.values else MoveKind.TRANSFER
    without = ["person", "others"] if person else ["correction"]
    without += ["reference", "issued_on"] if order else []
    if person and not person.appointments.not_ended().exclude(place=None).exists():
        without.append("keep_appointments")
    initial = {"first_day": today(), "issued_on": today()}
    form = bind(OrderForm, request, user=user, kind=kind, without=without, initial=initial)
    form.people = [person] if person else []

    def enter() -> Sequence[Move]:
        entered, terms = form.cleaned_data, form.terms
        if entered.get("correction"):
            return [_corrected(user, terms[0])]
        if order:
            return services.add(actor=user, order=order, moves=terms)
        paper = {name: entered[name] for name in ("reference", "issued_on")}
        return list(
            services.enter(actor=user, moves=terms, **paper).moves.select_related(
                "person", "place", "from_place"
            )
        )

    return _page(request, form, enter, kinds=MoveKind.choices, kind=kind, **context)


def _corrected(actor: Person, terms: services.Terms) -> Move:
    """A correction is no order. The unsaved move only tells the review what it amounts to."""
    person, place, day = terms.person, terms.place, terms.day
    assert place is not None
    keep = terms.keep_appointments
    people.transfer(
        actor=actor, person=person, place=place, first_day=day, keep_appointments=keep, correction=True
    )
    moved = {"place": place, "from_place": person.place, "from_post": person.post}
    return Move(person=person, kind=MoveKind.TRANSFER, state=MoveState.IN_EFFECT, day=day, **moved)


@allow(Role.ADMIN)
def add(request: SignedInRequest) -> HttpResponse:
    return _new(request, None, None, title=_("Enter an order"), back=reverse("staff:orders"))


@allow(Role.ADMIN)
def for_person(request: SignedInRequest, pk: int) -> HttpResponse:
    person = visible_person(request, pk)
    return _new(request, person, None, title=_("Enter an order"), **person_frame(person))


@allow(Role.ADMIN)
def add_people(request: SignedInRequest, pk: int) -> HttpResponse:
    order = get_object_or_404(Order, pk=pk)
    return _new(request, None, order, title=_("Add people"), caption=order, back=order.get_absolute_url())


@allow(Role.ADMIN)
def change(request: SignedInRequest, pk: int) -> HttpResponse:
    order = get_object_or_404(Order, pk=pk)
    form = bind(WholeOrderForm, request, initial={"reference": order.reference, "issued_on": order.issued_on})
    form.people = [move.person for move in _coming(order)]
    if not form.people:
        del form.fields["first_day"], form.fields["bring_back"]

    @ledger.writing()
    def save() -> Sequence[Move]:
        entered = form.cleaned_data
        issued_on = entered["issued_on"] or order.issued_on
        services.rename(actor=request.user, order=order, reference=entered["reference"], issued_on=issued_on)
        changes = [(move, form.terms_for(move)) for move in _coming(order) if move.person in form.people]
        return services.change(
            actor=request.user, changes=changes, bring_back=entered.get("bring_back", False)
        )

    frame = {"caption": order, "back": order.get_absolute_url()}
    return _page(request, form, save, editing=True, title=_("Change the order"), **frame)


@allow(Role.ADMIN)
def change_move(request: SignedInRequest, pk: int) -> HttpResponse:
    move = services.still_coming(request.user, get_object_or_404(Move, pk=pk))
    options = {"kind": move.kind, "without": ["correction"], "initial": MoveForm.initial_of(move)}
    form = bind(MoveForm, request, user=request.user, **options)
    form.people = [move.person]

    def save() -> Sequence[Move]:
        changes = [(move, form.terms_for(move.person))]
        return services.change(
            actor=request.user, changes=changes, bring_back=form.cleaned_data["bring_back"]
        )

    frame = {"caption": move.person, "back": move.get_absolute_url()}
    return _page(request, form, save, editing=True, title=_("Change the order"), **frame)


@allow(Role.ADMIN)
def cancel(request: SignedInRequest, pk: int) -> HttpResponse:
    order = get_object_or_404(Order, pk=pk)
    return _cancel(request, _coming(order), caption=order, back=order.get_absolute_url())


@allow(Role.ADMIN)
def cancel_move(request: SignedInRequest, pk: int) -> HttpResponse:
    move = services.still_coming(request.user, get_object_or_404(Move, pk=pk))
    return _cancel(request, [move], caption=move.person, back=move.get_absolute_url())


def _cancel(request: SignedInRequest, moves: list[Move], **frame: Any) -> HttpResponse:
    if not moves:
        raise Refusal(
            "nothing_coming", _("Nothing in this order is still to come, so it cannot be cancelled.")
        )
    form = bind(CancelForm, request)
    form.people = [move.person for move in moves]

    def save() -> Sequence[Move]:
        return services.cancel(actor=request.user, moves=moves, bring_back=form.cleaned_data["bring_back"])

    return _page(request, form, save, title=_("Cancel the order"), **frame)


def _coming(order: Order) -> list[Move]:
    return list(Move.objects.coming().filter(order=order).select_related("person", "place"))
