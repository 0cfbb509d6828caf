"""Whose charge a paper is in: its examiner's, or, once they no longer examine the candidate, a successor's.

The conditions fit any row that has a `sitting` and a `person`.
"""

from django.db.models import Exists, OuterRef, Q

from core.staff.models import Appointment, Person
from core.staff.roles import Role
from quizzes.attempts.models.quiz import EXAMINERS

OF_INSTITUTE = (Role.INSTRUCTOR, Role.PRINCIPAL)


def area_of(examiner: Person) -> list[int | None]:
    """An institute examines staff from anywhere. A TI or S&T supervisor examines only their own."""
    return [None] if examiner.holds(*OF_INSTITUTE) else examiner.place_ids(*EXAMINERS)


def examiner_gone() -> Q:
    """The examiner's appointment has ended, or the candidate was posted out of their area."""
    covers = Q(role__in=OF_INSTITUTE)
    for place in ("person__place", "person__place__parent", "person__place__parent__parent"):
        covers |= Q(place=OuterRef(place))
    held = Appointment.objects.in_force().filter(person=OuterRef("sitting__examiner"), role__in=EXAMINERS)
    return Q(~Exists(held.filter(covers)))


def in_charge_of(user: Person) -> Q:
    if not user.holds(*EXAMINERS):
        return Q(pk__in=[])
    area = area_of(user)
    successor = Q(person__in=Person.objects.visible_to(user))
    if institutes := user.place_ids(Role.INSTRUCTOR):
        # An instructor reads nobody's record, and so takes over only from their own institute.
        colleagues = Appointment.objects.filter(role__in=OF_INSTITUTE, place__in=institutes)
        successor |= Q(sitting__examiner__in=colleagues.values("person"))
    theirs = Q(sitting__examiner=user) | (Q(sitting__isnull=False) & successor & examiner_gone())
    return theirs & ~Q(person=user) & (Q() if None in area else Q(person__place__within=area))
