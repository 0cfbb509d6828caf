from dataclasses import replace
from typing import Any

from django.db.models import Prefetch, QuerySet
from django.utils.translation import gettext as _
from drf_spectacular.utils import extend_schema
from rest_framework import viewsets
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from core.api.far_dates import check_near
from core.api.filters import OfPerson
from core.audit import ledger
from core.dates import DAY
from core.errors import Refusal
from core.staff import usual_dates
from core.staff.access import SIGNED_IN
from core.staff.api.base import Scoped
from core.staff.authority import require_administrator
from core.staff.models import Move, Order
from core.staff.orders import serializers, services
from core.staff.orders.services import Terms


def _dated(entered: dict[str, Any]) -> dict[str, Any]:
    """In the words of `Terms`."""
    first_day, left_on = entered.pop("first_day", None), entered.pop("left_on", None)
    if first_day and left_on:
        raise _no_day()
    if left_on:
        return entered | {"day": left_on + DAY, "retires": True}
    return entered | ({"day": first_day, "retires": False} if first_day else {})


def _no_day() -> Refusal:
    return Refusal("bad_order", _("Give each move either “first_day” or “left_on”."), field="moves")


def _with_terms(entered: dict[str, Any]) -> dict[str, Any]:
    confirm = {"confirm": entered.get("confirm")}
    moves = [_dated(check_near(usual_dates.ORDER, each | confirm)) for each in entered["moves"]]
    if not all("day" in each for each in moves):
        raise _no_day()
    return check_near(usual_dates.ORDER, entered) | {"moves": [Terms(**each) for each in moves]}


class Orders(Scoped[Order], viewsets.ReadOnlyModelViewSet[Order]):
    access = SIGNED_IN
    queryset = Order.objects.all()
    serializer_class = serializers.OrderSerializer
    filterset_fields = ["reference"]

    def get_queryset(self) -> QuerySet[Order]:
        orders = super().get_queryset()
        if hasattr(self, "swagger_fake_view"):
            return orders
        return orders.prefetch_related(
            Prefetch("moves", Move.objects.visible_to(self.caller).select_related("person"))
        )

    def _afresh(self, order: Order, status: int = 200) -> Response:
        return self.show(self.get_queryset().get(pk=order.pk), status)

    @extend_schema(request=serializers.NewOrder)
    def create(self, request: Request) -> Response:
        require_administrator(self.caller)
        return self._afresh(
            services.enter(actor=self.caller, **_with_terms(serializers.NewOrder.read(request))), 201
        )

    @extend_schema(request=serializers.OrderChange)
    def partial_update(self, request: Request, **_address: Any) -> Response:
        order = self.get_object()
        paper: dict[str, Any] = {
            "reference": order.reference,
            "issued_on": order.issued_on,
        } | serializers.OrderChange.read(request)
        return self._afresh(services.rename(actor=self.caller, order=order, **paper))

    @extend_schema(request=serializers.MoreMoves)
    @action(detail=True, methods=["post"])
    def add(self, request: Request, **_address: Any) -> Response:
        order = self.get_object()
        services.add(actor=self.caller, order=order, **_with_terms(serializers.MoreMoves.read(request)))
        return self._afresh(order)

    @extend_schema(request=serializers.OrderCancelling)
    @action(detail=True, methods=["post"])
    def cancel(self, request: Request, **_address: Any) -> Response:
        """Every move that is still to come. If all have taken effect, it is refused."""
        order = self.get_object()
        moves = list(order.moves.all())
        moves = [move for move in moves if move.is_coming] or moves
        services.cancel(actor=self.caller, moves=moves, **serializers.OrderCancelling.read(request))
        return self._afresh(order)


class MoveFilters(OfPerson):
    class Meta:
        model = Move
        fields = ["kind", "state", "place"]


class Moves(Scoped[Move], viewsets.ReadOnlyModelViewSet[Move]):
    access = SIGNED_IN
    queryset = Move.objects.select_related("person")
    serializer_class = serializers.MoveSerializer
    filterset_class = MoveFilters

    @extend_schema(request=serializers.MoveChange)
    def partial_update(self, request: Request, **_address: Any) -> Response:
        move, changes = self.get_object(), _dated(serializers.MoveChange.read(request))
        bring_back = changes.pop("bring_back", True)
        require_administrator(self.caller)
        with ledger.writing():
            move.refresh_from_db()
            terms = replace(Terms.of(move), **changes)
            services.change(actor=self.caller, changes=[(move, terms)], bring_back=bring_back)
        return self.show(self.get_object())

    @extend_schema(request=serializers.OrderCancelling)
    @action(detail=True, methods=["post"])
    def cancel(self, request: Request, **_address: Any) -> Response:
        services.cancel(
            actor=self.caller, moves=[self.get_object()], **serializers.OrderCancelling.read(request)
        )
        return self.show(self.get_object())
