"""Whose turn it is: the cases of one signer, and the signers of one case."""

from dataclasses import dataclass

from competency.extensions.models import Case, CaseQuerySet
from core.staff.authority import holders
from core.staff.models import Person
from core.staff.roles import Role

SIGNERS = (Role.TI, Role.SNT, Role.SAFETY, Role.AREA)


@dataclass(frozen=True)
class Turn:
    """A signature that a case still needs, and the officers who could give it."""

    role: Role
    officers: list[Person]
    is_now: bool


def turns_of(case: Case) -> list[Turn]:
    position = case.position
    return [
        Turn(
            role,
            [
                person
                for person in holders(role, over=case.person.place)
                if case.is_free_to_sign(person, role)
            ],
            is_now=role in position.awaited,
        )
        for role in position.unsigned
    ]


def waiting_for(user: Person, among: CaseQuerySet | None = None) -> list[Case]:
    """The cases that this person can sign now: cover ending soonest first, then the oldest."""
    if not user.holds(*SIGNERS):
        return []
    cases = [case for case in _open_in(user.place_ids(*SIGNERS)) if awaits(case, user)]
    if among is None:
        return cases
    kept = set(among.filter(pk__among=[case.pk for case in cases]).values_list("pk", flat=True))
    return [case for case in cases if case.pk in kept]


def _open_in(places: list[int | None]) -> CaseQuerySet:
    return Case.objects.open().filter(person__place__within=places).for_listing().most_urgent_first()


def awaits(case: Case, user: Person) -> bool:
    places = {place.pk for place in case.person.place.lineage} if case.person.place else set()
    return not case.on_hold and any(
        places.intersection(user.place_ids(role)) and case.is_free_to_sign(user, role)
        for role in case.position.awaited
    )
