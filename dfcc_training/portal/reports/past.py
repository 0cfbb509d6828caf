"""A field that changes, as the ledger held it at a past moment."""

from datetime import datetime
from typing import Any

from django.db.models import CharField, JSONField, Model, OuterRef, QuerySet, Subquery
from django.db.models.fields.json import KeyTextTransform
from django.db.models.functions import Cast

from core.audit.models import Entry


def entries_of(model: type[Model], key: str = "pk") -> QuerySet[Entry]:
    """For a subquery: the entries of the record whose id the outer row holds in `key`."""
    return Entry.objects.filter(subject=model._meta.label_lower, subject_id=OuterRef(key))


def latest(entries: QuerySet[Entry], moment: datetime) -> QuerySet[Entry]:
    return entries.filter(at__lte=moment).order_by("-number")


def field_in(entries: QuerySet[Entry], name: str) -> Any:
    """The text field of this name in the first of the entries."""
    held = KeyTextTransform(name, Cast("data", JSONField()))
    return Subquery(entries.annotate(held=Cast(held, CharField())).values("held")[:1])
