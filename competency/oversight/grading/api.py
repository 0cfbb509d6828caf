from typing import Any, TypeVar

from django.db.models import Model, QuerySet
from django.utils.translation import gettext
from drf_spectacular.utils import extend_schema
from rest_framework import exceptions, viewsets
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.routers import SimpleRouter

from competency.oversight.grading import queries, register, services
from competency.oversight.grading import serializers as shapes
from competency.oversight.grading.permissions import COUNTERSIGNERS
from competency.oversight.grading.rules import HEADS, Marks
from competency.oversight.models.grading import GRADE_READERS, Grading, graded_under
from core.api import OnePage
from core.api.filters import OfPerson
from core.staff.access import SIGNED_IN
from core.staff.api.base import Scoped
from core.staff.models import Person
from core.staff.roles import Role

M = TypeVar("M", bound=Model)


def _named(visible: QuerySet[M], ids: list[int]) -> dict[int, M]:
    """An id outside the caller's scope is answered as one that names nothing."""
    found = visible.in_bulk(ids)
    if unknown := sorted(set(ids) - found.keys()):
        message = gettext("Not found: %(ids)s.") % {"ids": ", ".join(map(str, unknown))}
        raise exceptions.ValidationError({"gradings": [message]})
    return found


class GradingFilters(OfPerson):
    class Meta:
        model = Grading
        fields = ["person", "safety_category"]


class Gradings(Scoped[Grading], viewsets.ReadOnlyModelViewSet[Grading]):
    """For the person and the officers over them. The newest that is countersigned and not voided counts."""

    access = SIGNED_IN
    queryset = register.with_signatures(Grading.objects.all())
    serializer_class = shapes.GradingSerializer
    filterset_class = GradingFilters

    @extend_schema(request=shapes.NewGradings, responses={201: serializer_class(many=True)}, filters=False)
    @action(detail=False, methods=["post"], pagination_class=OnePage, access=(Role.TI,))
    def record(self, request: Request) -> Response:
        """For one person or several, all or none. The grade follows from the marks."""
        entered = shapes.NewGradings.read_signed(request)
        rows = {row["person"]: row for row in entered.pop("gradings")}
        people = _named(Person.objects.within(graded_under(self.caller)), list(rows))
        marks = {people[pk]: Marks(*(row[head] for head in HEADS)) for pk, row in rows.items()}
        remarks = {people[pk]: row["remark"] for pk, row in rows.items()}
        made = services.record_gradings(marks=marks, remarks=remarks, **entered)
        return self._show_all([each.pk for each in made], 201)

    @extend_schema(responses=serializer_class(many=True), filters=False)
    @action(detail=False, access=COUNTERSIGNERS)
    def waiting(self, request: Request) -> Response:
        """Those that the caller can countersign."""
        waiting = queries.awaiting_countersignature(self.caller)
        return self.show_page(register.with_signatures(waiting), self.serializer_class)

    @extend_schema(request=shapes.GradingsToCountersign, responses=serializer_class(many=True), filters=False)
    @action(detail=False, methods=["post"], pagination_class=OnePage, access=COUNTERSIGNERS)
    def countersign(self, request: Request) -> Response:
        """All or none."""
        entered = shapes.GradingsToCountersign.read_signed(request)
        gradings = _named(self.get_queryset(), entered["gradings"])
        services.countersign(signer=entered["signer"], gradings=gradings.values())
        return self._show_all(list(gradings), 200)

    @extend_schema(request=shapes.GradingReason)
    @action(detail=True, methods=["post"], url_path="send-back", access=COUNTERSIGNERS)
    def send_back(self, request: Request, **_: Any) -> Response:
        services.send_back(grading=self.get_object(), **shapes.GradingReason.read_signed(request))
        return self.show(self.get_object())

    @extend_schema(request=shapes.GradingReason)
    @action(detail=True, methods=["post"], access=GRADE_READERS)
    def void(self, request: Request, **_: Any) -> Response:
        """Once countersigned, only by a safety or area officer."""
        services.void(grading=self.get_object(), **shapes.GradingReason.read_signed(request))
        return self.show(self.get_object())

    def _show_all(self, ids: list[int], status: int) -> Response:
        return self.show_page(
            self.get_queryset().filter(pk__in=ids).order_by("pk"), self.serializer_class, status
        )


router = SimpleRouter()
router.register("gradings", Gradings)
urlpatterns = router.urls
