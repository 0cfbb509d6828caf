"""Reading orders. `entry.py` has the administrator's forms."""

from typing import Any

from django.db.models import Q
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, render
from django.utils.translation import gettext as _

from core.pages.lists import page_of
from core.staff.access import SignedInRequest, allow, allow_signed_in
from core.staff.models import Move, MoveState, Order, Person
from core.staff.orders.forms import OrderFilters
from core.staff.roles import RECORD_READERS, Role
from core.staff.signals import withdrawals_asked


@allow(*RECORD_READERS)
def index(request: SignedInRequest) -> HttpResponse:
    filters = OrderFilters(request.GET)
    chosen = filters.chosen()
    found = Move.objects.visible_to(request.user).select_related("order", "person", "place", "from_place")
    if words := chosen.get("q"):
        found = found.filter(
            Q(person__in=Person.objects.search(words)) | Q(order__reference__icontains=words)
        )
    if "state" in chosen:
        found = found.filter(state=chosen["state"])
    context = {
        "title": _("Transfer and other orders"),
        "filters": filters,
        "page": page_of(request, found.order_by("-order", "day", "id")),
        "administers": request.user.holds(Role.ADMIN),
    }
    return render(request, "staff/orders/index.html", context)


@allow_signed_in
def show(request: SignedInRequest, pk: int) -> HttpResponse:
    user = request.user
    order = get_object_or_404(Order.objects.visible_to(user), pk=pk)
    moves = list(
        Move.objects.visible_to(user).filter(order=order).select_related("person", "place", "from_place")
    )
    answers: list[tuple[Any, Any]] = withdrawals_asked.send(Move, moves=moves, reader=user)
    withdrawn = [row for _receiver, rows in answers for row in rows]
    readable = set(Person.objects.visible_to(user).filter(moves__order=order).values_list("pk", flat=True))
    context = {
        "title": str(order),
        "order": order,
        "rows": [
            (move, move.person_id in readable, [row for row in withdrawn if row.move_id == move.pk])
            for move in moves
        ],
        "coming": sum(move.state == MoveState.COMING for move in moves),
        "administers": user.holds(Role.ADMIN),
        "lists": user.holds(*RECORD_READERS),
    }
    return render(request, "staff/orders/order.html", context)
