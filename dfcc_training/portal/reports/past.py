"""A field that changes, such as the post, as it stood at a past moment."""

from datetime import datetime
from typing import Any

from django.db.models import (
    Case,
    CharField,
    Exists,
    JSONField,
    Model,
    OuterRef,
    Q,
    QuerySet,
    Subquery,
    Value,
    When,
)
from django.db.models.fields.json import KeyTextTransform
from django.db.models.functions import Cast, Coalesce
from django.db.models.lookups import Exact, In

from competency.certificates.models import Certificate
from core.audit.models import Entry
from core.dates import day_of
from core.staff.models import Move, MoveState, Person
from core.staff.posts import Cadre, posts_in


def entries_of(model: type[Model], key: str = "pk") -> QuerySet[Entry]:
    """For a subquery: the entries of the record whose id the outer row holds in `key`."""
    return Entry.objects.filter(subject=model._meta.label_lower, subject_id=OuterRef(key))


def latest(entries: QuerySet[Entry], moment: datetime) -> QuerySet[Entry]:
    return entries.filter(at__lte=moment).order_by("-number")


def field_in(entries: QuerySet[Entry], name: str) -> Any:
    """The text field of this name in the first of the entries."""
    return Subquery(_holding(entries, name).values("held")[:1])


def post_at(moment: datetime, key: str = "pk") -> Any:
    """The post of the person at `key`. Before they were entered, their certificates tell of a promotion."""
    entries = entries_of(Person, key)
    first = _holding(entries.order_by("number"), "post").annotate(
        then=Coalesce(_certified_as(moment), "held")
    )
    copied = field_in(latest(entries, moment), "post")
    return Coalesce(_ordered_post(moment, key), copied, Subquery(first.values("then")[:1]))


def _ordered_post(moment: datetime, key: str) -> Subquery:
    """A promotion counts from its day, though nobody opened the product until later."""
    known = entries_of(Move).filter(at__lte=moment)
    moves = Move.objects.filter(person=OuterRef(key), state=MoveState.IN_EFFECT, post__isnull=False)
    due = moves.filter(
        Exists(known), ~Exists(known.filter(action="move.took_effect")), day__lte=day_of(moment)
    )
    return Subquery(due.order_by("-day", "-pk").values("post")[:1])


def _holding(entries: QuerySet[Entry], name: str) -> QuerySet[Any]:
    return entries.annotate(held=Cast(KeyTextTransform(name, Cast("data", JSONField())), CharField()))


def _certified_as(moment: datetime) -> Case:
    """The post of the latest certificate begun by then, unless one of the first entry's own cadre had."""
    entered = Cast(OuterRef("held"), CharField())
    begun = Certificate.objects.not_voided().filter(person=OuterRef("subject_id"), starts_at__lte=moment)
    own = begun.filter(Q(*(Q(In(entered, posts_in(each)), cadre=each) for each in Cadre), _connector=Q.OR))
    post = Case(*(When(cadre=each, then=Value(str(posts_in(each)[0]))) for each in Cadre))
    # Whoever was entered with no operating post had left it, and did not lapse in it.
    others = begun.exclude(Exact(entered, ""), last_day__lt=day_of(moment)).order_by("-starts_at", "-pk")
    return Case(When(~Exists(own), then=Subquery(others.annotate(post=post).values("post")[:1])))
