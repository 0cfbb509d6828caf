"""Who has yet to acknowledge which slip. Those who join later must read it too."""

from collections.abc import Collection
from typing import Any

from django.db.models import Count, OuterRef, Q, Subquery

from core.staff.models import Person
from core.staff.models.person import PersonQuerySet
from core.staff.roles import Role
from quizzes.rulebook.models import Acknowledgement, Slip

OVERSEERS = (Role.TI, Role.SAFETY, Role.AREA, Role.AUDITOR, Role.PRINCIPAL)


def readers() -> PersonQuerySet:
    return Person.objects.operating().in_service()


def unacknowledged(person_ids: Collection[int]) -> dict[int, list[Slip]]:
    """The circulated slips that each of these people has not acknowledged, in two statements at most."""
    slips = list(Slip.objects.circulated().select_related("book"))
    # A reader who has acknowledged nothing has one row, with no slip.
    rows = readers().filter(pk__among=person_ids).order_by().values_list("pk", "acknowledgements__slip")
    done = set(rows) if slips else set()
    people = {pk for pk, _slip in done}
    owed = {pk: [slip for slip in slips if (pk, slip.pk) not in done] for pk in people}
    return {pk: theirs for pk, theirs in owed.items() if theirs}


def register_of(slip: Slip, user: Person) -> Any:
    """The user's operating staff by station, each with `acknowledged_at`."""
    moment = slip.acknowledgements.filter(person=OuterRef("pk")).values("at")
    staff = readers().visible_to(user).annotate(acknowledged_at=Subquery(moment))
    return staff.select_related("place").order_by("place__name", "place_id", "name", "id")


def by_station(slip: Slip, user: Person) -> Any:
    owing = ~Q(pk__in=slip.acknowledgements.values("person"))
    stations = readers().visible_to(user).values("place", "place__code").order_by("place__code")
    return stations.annotate(staff=Count("pk"), waiting=Count("pk", filter=owing))


def outstanding(user: Person) -> list[tuple[Slip, int]]:
    """Each circulated slip that some of the user's staff have not acknowledged, with how many."""
    slips = Slip.objects.circulated().order_by("-circulated_at")
    if not slips:
        return []
    staff = readers().visible_to(user)
    total = staff.count()
    done = dict(Acknowledgement.objects.filter(person__in=staff).values_list("slip").annotate(Count("pk")))
    return [(slip, waiting) for slip in slips if (waiting := total - done.get(slip.pk, 0))]
