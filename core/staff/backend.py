"""Loads the person behind a sign-in."""

from typing import Any

from django.contrib.auth.backends import ModelBackend
from django.db.models import Exists, OuterRef, Q, QuerySet

from core.compiled import compiled, first
from core.staff.models import Appointment, Person, Policy, SecondFactor
from core.staff.roles import GUARDED_ROLES


def _second_factor_needed() -> Q:
    """Once set up it is always asked for, so that ending an appointment for a day is no way round it."""
    guarded = Appointment.objects.not_ended().filter(person=OuterRef("pk"), role__in=GUARDED_ROLES)
    enrolled = SecondFactor.objects.filter(person=OuterRef("pk"), ended_at=None)
    return Q(Exists(guarded) | Exists(enrolled), ~Exists(Policy.objects.filter(is_demo=True)))


def needs_second_factor(person: Person) -> bool:
    return Person.objects.filter(_second_factor_needed(), pk=person.pk).exists()


@compiled
def _signed_in(pk: int) -> QuerySet[Person]:
    """One statement also fetches what `SignInMiddleware` asks at every request."""
    people = Person.objects.filter(pk=pk).order_by()
    return people.annotate(
        is_officer=Exists(Appointment.objects.not_ended().filter(person=OuterRef("pk"))),
        needs_second_factor=_second_factor_needed(),
    )


class Backend(ModelBackend):
    def get_user(self, user_id: Any) -> Person | None:
        person: Any = first(_signed_in(user_id))
        if person and not person.is_officer:
            person.appointments_now = []
        return person if person and person.is_active else None
