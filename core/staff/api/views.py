from typing import Any

from django_filters import CharFilter
from drf_spectacular.utils import extend_schema
from rest_framework import viewsets
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from core.api.far_dates import check_near
from core.api.filters import EmployeeIdFilter, FilterSet, OfPerson
from core.staff import usual_dates
from core.staff.access import SIGNED_IN, caller
from core.staff.api import serializers
from core.staff.api.base import Scoped, SignedInput
from core.staff.api.versions import IF_MATCH, Versioned, if_unchanged, tagged
from core.staff.models import Appointment, Person, Place, Policy
from core.staff.roles import Role
from core.staff.services import accounts, appointments, people, places
from core.staff.services.policy import change_policy


class Places(Versioned[Place], viewsets.ReadOnlyModelViewSet[Place]):
    access = SIGNED_IN
    queryset = Place.objects.all()
    serializer_class = serializers.PlaceSerializer
    filterset_fields = ["kind", "code", "parent"]

    @extend_schema(request=serializers.NewPlace)
    def create(self, request: Request) -> Response:
        return self.show(places.add_place(actor=self.caller, **serializers.NewPlace.read(request)), 201)

    @extend_schema(request=serializers.PlaceChange, parameters=[IF_MATCH])
    def partial_update(self, request: Request, **_: Any) -> Response:
        changes, place = serializers.PlaceChange.read(request), self.get_object()
        with if_unchanged(request, self.get_object):
            return self.show(places.change_place(actor=self.caller, place=place, **changes))


class PeopleFilters(FilterSet):
    employee_id = EmployeeIdFilter()
    q = CharFilter(method="by_words", max_length=100, label="Part of a name or an employee ID")

    class Meta:
        model = Person
        fields = ["post", "grade", "place"]

    def by_words(self, found: Any, _name: str, words: str) -> Any:
        return found.search(words).order_by("employee_id")


class People(Versioned[Person], viewsets.ReadOnlyModelViewSet[Person]):
    access = SIGNED_IN
    queryset = Person.objects.select_related("place").prefetch_related("moves").order_by("employee_id")
    serializer_class = serializers.PersonSerializer
    filterset_class = PeopleFilters

    @extend_schema(request=serializers.NewPerson)
    def create(self, request: Request) -> Response:
        return self.show(people.add_person(actor=self.caller, **serializers.NewPerson.read(request)), 201)

    @extend_schema(request=serializers.PersonChange, parameters=[IF_MATCH])
    def partial_update(self, request: Request, **_: Any) -> Response:
        entered, person = serializers.PersonChange.read(request), self.get_object()
        changes = check_near(usual_dates.LEAVING, entered, person.snapshot())
        with if_unchanged(request, self.get_object):
            return self.show(people.change_person(actor=self.caller, person=person, **changes))

    @extend_schema(request=serializers.Transfer)
    @action(detail=True, methods=["post"])
    def transfer(self, request: Request, **_: Any) -> Response:
        posting = serializers.Transfer.read(request)
        return self.show(people.transfer(actor=self.caller, person=self.get_object(), **posting))

    @extend_schema(request=SignedInput, responses={201: serializers.PasswordCodeSerializer})
    @action(detail=True, methods=["post"], url_path="password-code", access=(Role.ADMIN,))
    def password_code(self, request: Request, **_: Any) -> Response:
        """A one-time code with which the person sets a password. A token alone cannot ask for one."""
        person, signer = self.get_object(), SignedInput.read_signed(request)["signer"]
        code = accounts.issue_password_code(actor=signer.person, person=person)
        return Response(
            {"code": code, "days": accounts.CODE_LIFE.days}, 201, headers={"Cache-Control": "no-store"}
        )


class AppointmentFilters(OfPerson):
    class Meta:
        model = Appointment
        fields = ["role", "place"]


class Appointments(Scoped[Appointment], viewsets.ReadOnlyModelViewSet[Appointment]):
    access = SIGNED_IN
    queryset = Appointment.objects.select_related("person")
    serializer_class = serializers.AppointmentSerializer
    filterset_class = AppointmentFilters

    @extend_schema(request=serializers.NewAppointment)
    def create(self, request: Request) -> Response:
        return self.show(
            appointments.appoint(actor=self.caller, **serializers.NewAppointment.read(request)), 201
        )

    @extend_schema(request=serializers.AppointmentEnd)
    @action(detail=True, methods=["post"])
    def end(self, request: Request, **_: Any) -> Response:
        terms = serializers.AppointmentEnd.read(request)
        return self.show(
            appointments.end_appointment(actor=self.caller, appointment=self.get_object(), **terms)
        )


class Settings(APIView):
    access = (Role.ADMIN, Role.AUDITOR, Role.SAFETY)
    serializer_class = serializers.Settings

    def get(self, request: Request) -> Response:
        policy = Policy.current()
        return tagged(Response(serializers.Settings(policy).data), policy)

    @extend_schema(parameters=[IF_MATCH])
    def patch(self, request: Request) -> Response:
        changes = serializers.Settings.read(request)
        with if_unchanged(request, Policy.current):
            change_policy(actor=caller(request), **changes)
        return self.get(request)
