"""Keeping what was said about one file for the next."""

from collections.abc import Mapping
from typing import Any

from django.db import transaction
from django.db.models import F, Q
from django.utils import timezone

from core.imports.importer import Importer, Source
from core.imports.models import Remembered
from core.staff.authority import require_anywhere
from core.staff.models import Actor, Person


def recall(actor: Actor, importer: Importer, source: Source) -> Source:
    """The source, with those answers added. A post means the same in every kind of file."""
    theirs = Q(owner=None) & (Q(importer=importer.name) | Q(key__startswith="post:"))
    if isinstance(actor, Person):
        theirs |= Q(owner=actor, importer=importer.name)
    found = Remembered.objects.filter(theirs).order_by(F("owner").asc(nulls_first=True))
    source.recall(dict(found.values_list("key", "answer")))
    return source


@transaction.atomic
def remember(actor: Person, importer: Importer, answers: Mapping[str, str]) -> None:
    """An empty answer is forgotten."""
    if importer.shares_answers:
        require_anywhere(actor, *importer.roles)
    is_shared = importer.shares_answers and actor.holds(*(set(importer.roles) - set(importer.guests)))
    whose: dict[str, Any] = {"importer": importer.name, "owner": None if is_shared else actor}
    Remembered.objects.filter(
        **whose, key__in=[key for key, answer in answers.items() if not answer]
    ).delete()
    for key, answer in answers.items():
        if answer:
            given = {"answer": answer, "given_by": actor, "given_at": timezone.now()}
            Remembered.objects.update_or_create(**whose, key=key, defaults=given)
