from collections import defaultdict
from collections.abc import Iterable, Sequence

from django.db.models import Exists, OuterRef, Q

from competency.roster.models import Duty, DutyQuerySet
from competency.roster.rules import PERSONAL, Kind, State, overlap
from core.staff.models import Person


def is_relief(duty: Duty) -> bool:
    return duty.kind == Kind.OPERATING and bool(duty.as_relief or duty.relieves_id)


def relief_duties() -> DutyQuerySet:
    return Duty.objects.filter(Q(as_relief=True) | Q(relieves__isnull=False), kind=Kind.OPERATING)


def awaiting() -> DutyQuerySet:
    """The coming relief duties that are not confirmed. Signing on says as much as confirming."""
    coming = Duty.objects.not_ended().filter(state=State.ACTIVE)
    return coming.filter(ordered__isnull=False, confirmation=None, sign_on=None)


def unconfirmed(duties: Iterable[Duty]) -> set[int]:
    """The ids of those that wait for their reliever's word. It takes at most one statement."""
    ids = [duty.pk for duty in duties if is_relief(duty)]
    return set(awaiting().filter(pk__among=ids).values_list("pk", flat=True)) if ids else set()


def by_order(duties: DutyQuerySet) -> list[list[Duty]]:
    """Duties from `awaiting`, with those of one order together, the soonest first."""
    orders = defaultdict(list)
    for duty in duties.select_related("ordered", "person", "station"):
        orders[duty.ordered.number].append(duty)
    return list(orders.values())


def to_confirm(person: Person) -> list[list[Duty]]:
    return by_order(awaiting().filter(person=person))


def ordered_with(duty: Duty) -> DutyQuerySet:
    """All of its order, in any state. A duty from before orders were kept stands alone."""
    if hasattr(duty, "ordered"):
        return Duty.objects.filter(ordered__number=duty.ordered.number)
    return Duty.objects.filter(pk=duty.pk)


def in_place_of(duties: Sequence[Duty]) -> dict[int, list[Person]]:
    """By duty: whose stopped duty it took, or else who was to work that shift and is away."""
    away = Duty.objects.filter(
        person=OuterRef("person"), day=OuterRef("day"), kind__in=PERSONAL, state=State.ACTIVE
    )
    displaced = Q(displacement__isnull=False, displacement__back_as=None)
    near = Duty.objects.filter(
        station__in={duty.station_id for duty in duties}, day__in={duty.day for duty in duties}
    )
    given_up = list(near.filter(Exists(away) | displaced, state=State.CANCELLED).select_related("person"))

    def whose(duty: Duty) -> list[Person]:
        if duty.relieves:
            return [duty.relieves.person]
        alike = (old for old in given_up if (old.station_id, old.cadre) == (duty.station_id, duty.cadre))
        people = (old.person for old in alike if overlap(old, duty) and old.person_id != duty.person_id)
        return list(dict.fromkeys(people))

    return {duty.pk: whose(duty) for duty in duties}
