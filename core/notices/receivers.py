"""Tells safety officers and auditors of the changes by which an administrator could sway a signature."""

from typing import Any

from django.dispatch import receiver
from django.urls import reverse
from django.utils import timezone

from core.notices.notices import (
    APPOINTED,
    CODE_ISSUED,
    GRADE_CHANGED,
    LEAVING_CHANGED,
    RESET_ASKED,
    RESET_DONE,
    SECOND_FACTOR_CHANGED,
)
from core.notices.services import compose, deliver, tell
from core.staff.authority import Officers, holders
from core.staff.models import AccountReset, Appointment, PasswordCode, Person, Place, SecondFactor
from core.staff.roles import SIGNING_ROLES, PlaceKind, Role
from core.staff.signals import (
    appointed,
    code_issued,
    people_changed,
    reset_asked,
    reset_done,
    second_factor_changed,
)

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


@receiver(second_factor_changed)
def tell_of_own_second_factor(factor: SecondFactor, action: str, **_signal: Any) -> None:
    tell(
        SECOND_FACTOR_CHANGED,
        [factor.person],
        event=f"{factor.pk} {len(factor.recovery_digests)} {timezone.now().isoformat()}",
        link=reverse("staff:second_factor"),
        change=action,
    )


@receiver(reset_asked)
def tell_of_a_reset_asked_for(reset: AccountReset, **_signal: Any) -> None:
    facts: dict[str, Any] = {"person": reset.person, "by": reset.asked_by, "reason": reset.reason}
    others = [each for each in holders(Role.ADMIN, over=None) if each not in (reset.asked_by, reset.person)]
    tell(RESET_ASKED, others, event=reset.pk, link=reverse("staff:decide_reset", args=[reset.pk]), **facts)
    tell(RESET_ASKED, [reset.person], event=reset.pk, **facts)


@receiver(reset_done)
def tell_of_a_reset(reset: AccountReset, **_signal: Any) -> None:
    held = reset.person.appointments.filter(role__in=SIGNING_ROLES)
    watchers = [watcher for each in held if each.place for watcher in _watchers_of(each.place)]
    tell(RESET_DONE, [reset.person, *watchers], event=reset.pk, person=reset.person, reason=reset.reason)
