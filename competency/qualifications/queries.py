from collections.abc import Iterable
from datetime import date
from typing import Any

from django.db.models import F, OuterRef, Q, QuerySet, Subquery

from competency.qualifications.models import Need, Qualification
from core.staff.models import Person
from core.staff.posts import posts_in


def needs_seen_by(user: Person) -> QuerySet[Need]:
    """Ended ones too."""
    return Need.objects.visible_to(user).select_related("place__parent__parent", "signature").order_by("pk")


def lacking(people: QuerySet[Person], needs: Iterable[Need], day: date) -> QuerySet[Any]:
    """Those who by these needs of one kind lack it after that day, soonest first. Each has `held_to`."""
    needs = list(needs)
    if not needs:
        return people.none()
    places = {
        cadre: [each.place_id for each in needs if each.cadre == cadre] for cadre in {n.cadre for n in needs}
    }
    bound = Q(
        *(Q(post__in=posts_in(cadre), place__within=at) for cadre, at in places.items()), _connector=Q.OR
    )
    held = Qualification.objects.not_voided().filter(person=OuterRef("pk"), kind=needs[0].kind_id)
    found = people.filter(bound).annotate(held_to=Subquery(held.order_by("-last_day").values("last_day")[:1]))
    due = found.filter(Q(held_to=None) | Q(held_to__lte=day))
    return due.order_by(F("held_to").asc(nulls_last=True), "name", "pk")


def held_by(person: Person) -> list[Qualification]:
    """The newest first, voided ones too."""
    return list(person.qualifications.select_related("kind", "signature", "voiding__signature"))
