"""Tells safety officers and auditors of the changes by which an administrator could sway a signature."""

from typing import Any

from django.dispatch import receiver
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from core.notices.kinds import Kind
from core.notices.services import compose, deliver, tell
from core.staff.authority import Officers, holders
from core.staff.models import Appointment, PasswordCode, Person, Place
from core.staff.roles import SIGNING_ROLES, PlaceKind, Role
from core.staff.signals import appointed, code_issued, people_changed

APPOINTED = Kind(
    "staff.appointed",
    _("%(person)s was appointed %(role)s, %(place)s, from %(day)s."),
    {"role": Role.choices},
)
GRADE_CHANGED = Kind("staff.grade_changed", _("The grade of %(person)s was changed to %(value)s."))
LEAVING_CHANGED = Kind("staff.leaving_changed", _("The leaving date of %(person)s was changed to %(value)s."))
CODE_ISSUED = Kind("staff.code_issued", _("A password code was made for %(person)s, who signs records."))
_WATCHERS = (Role.SAFETY, Role.AUDITOR)


def _watchers_of(place: Place) -> list[Person]:
    if place.kind != PlaceKind.INSTITUTE:
        return holders(*_WATCHERS, over=place)
    # A principal signs for every unit.
    everywhere = Appointment.objects.in_force().filter(role__in=_WATCHERS).select_related("person")
    return [held.person for held in everywhere]


@receiver(appointed)
def tell_of_signing_appointment(appointment: Appointment, **_signal: Any) -> None:
    if appointment.role not in SIGNING_ROLES or appointment.place is None:
        return
    tell(
        APPOINTED,
        [watcher for watcher in _watchers_of(appointment.place) if watcher != appointment.person],
        event=appointment.pk,
        link=reverse("staff:appointments"),
        person=appointment.person,
        role=appointment.role,
        place=appointment.place.name,
        day=appointment.first_day,
    )


@receiver(code_issued)
def tell_of_a_signers_code(code: PasswordCode, **_signal: Any) -> None:
    """Whoever holds the code can sign in that officer's name."""
    for held in code.person.appointments.not_ended().filter(role__in=SIGNING_ROLES):
        if held.place:
            readers = [code.person, *_watchers_of(held.place)]
            tell(CODE_ISSUED, readers, event=code.pk, person=code.person)


@receiver(people_changed)
def tell_of_grade_or_leaving(people: list[Person], changed: set[str] | None, **_signal: Any) -> None:
    kinds = {"grade": GRADE_CHANGED, "left_on": LEAVING_CHANGED}
    fields = kinds.keys() & (changed or set())
    if not fields:
        return
    officers = Officers()
    deliver(
        notice
        for person in people
        for field in fields
        for notice in compose(
            kinds[field],
            officers.over(person.place, *_WATCHERS),
            event=f"{person.pk} {timezone.now().isoformat()}",
            link=person.get_absolute_url(),
            person=person,
            value=getattr(person, field) or "—",
        )
    )
