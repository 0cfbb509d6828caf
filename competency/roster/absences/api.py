from collections.abc import Callable, Sequence
from datetime import date
from functools import partial
from typing import Any

from django.urls import URLPattern, URLResolver
from django.utils.translation import gettext as _
from django_filters import rest_framework as filters
from drf_spectacular.utils import extend_schema
from rest_framework import viewsets
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.routers import SimpleRouter

from competency.roster.absences import permissions, services
from competency.roster.absences import serializers as shapes
from competency.roster.absences.queries import effect_of
from competency.roster.absences.review import review_of
from competency.roster.models import Absence, Route
from competency.roster.relief.openings import Choice, Opening
from core.api.filters import FilterSet, YesNoFilter
from core.dates import DAY, show_moment
from core.errors import Refusal
from core.staff.access import SIGNED_IN
from core.staff.api.base import Scoped
from core.staff.models import Person

_SAVED_OR_REVIEWED = {201: shapes.AbsenceSerializer, 200: shapes.AbsenceReviewSerializer}


class AbsenceFilters(FilterSet):
    employee_id = filters.CharFilter("person__employee_id", "iexact")
    since = filters.DateFilter("last_day", "gte")
    until = filters.DateFilter("first_day", "lte")
    cancelled = YesNoFilter()


def _choices(openings: Sequence[Opening], relievers: Sequence[dict[str, Any]]) -> list[Choice]:
    left, choices = {opening.starts_at: opening for opening in openings}, []
    for each in relievers:
        if not (opening := left.pop(each["starts_at"], None)):
            message = _("No shift that starts at %(moment)s is left unmanned, or it is named twice.")
            raise Refusal(
                "not_empty", message % {"moment": show_moment(each["starts_at"])}, field="relievers"
            )
        choices.append(Choice(opening, each["person"], each.get("take_rest_day", False)))
    return choices


class Absences(Scoped[Absence], viewsets.ReadOnlyModelViewSet[Absence]):
    access = SIGNED_IN
    queryset = Absence.objects.select_related("person__place")
    serializer_class = shapes.AbsenceSerializer
    filterset_class = AbsenceFilters

    @extend_schema(request=shapes.NewAbsence, responses=_SAVED_OR_REVIEWED)
    def create(self, request: Request) -> Response:
        """Saves it with its relievers, or not at all. A dry run's `relievers` can be sent back."""
        entered = shapes.NewAbsence.read(request)
        person, kind, first_day = entered["person"], entered["kind"], entered["first_day"]
        permissions.check_enter(self.caller, person)
        permissions.check_days(person, first_day, entered["last_day"], kind)
        save = partial(services.enter_absence, person=person, kind=kind, first_day=first_day)
        return self._save(save, person, kind, first_day, entered)

    @extend_schema(request=shapes.AbsenceExtension, responses=_SAVED_OR_REVIEWED)
    @action(detail=True, methods=["post"])
    def extend(self, request: Request, **_: Any) -> Response:
        absence, entered = self.get_object(), shapes.AbsenceExtension.read(request)
        permissions.check_change(self.caller, absence)
        permissions.check_extend(absence, entered["last_day"])
        save = partial(services.extend_absence, absence=absence)
        return self._save(save, absence.person, absence.kind, absence.last_day + DAY, entered)

    @extend_schema(request=shapes.AbsenceShortening, responses=shapes.BroughtBackSerializer)
    @action(detail=True, methods=["post"])
    def shorten(self, request: Request, **_: Any) -> Response:
        absence, entered = self.get_object(), shapes.AbsenceShortening.read(request)
        done = services.shorten_absence(actor=self.caller, absence=absence, route=Route.API, **entered)
        return Response(shapes.BroughtBackSerializer(done).data)

    @extend_schema(request=shapes.AbsenceEnd, responses=shapes.BroughtBackSerializer)
    @action(detail=True, methods=["post"])
    def cancel(self, request: Request, **_: Any) -> Response:
        absence, entered = self.get_object(), shapes.AbsenceEnd.read(request)
        done = services.cancel_absence(actor=self.caller, absence=absence, route=Route.API, **entered)
        return Response(shapes.BroughtBackSerializer(done).data)

    def _save(
        self, save: Callable[..., Absence], person: Person, kind: str, since: date, entered: dict[str, Any]
    ) -> Response:
        last_day = entered["last_day"]
        if entered.get("dry_run"):
            review = review_of(self.caller, person, since, last_day, kind)
            return Response(shapes.AbsenceReviewSerializer(review).data)
        openings = effect_of(self.caller, person, since, last_day).openings
        relievers = _choices(openings, entered.get("relievers", []))
        return self.show(
            save(actor=self.caller, last_day=last_day, relievers=relievers, route=Route.API), 201
        )


_router = SimpleRouter()
_router.register("absences", Absences, "absence")
urlpatterns: list[URLPattern | URLResolver] = _router.urls
