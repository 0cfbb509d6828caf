"""Loading a plan that was made without the ledger's lock, and planning again if the records have moved on."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import TypeVar

from django.db import IntegrityError, OperationalError
from django.db.models import Model, QuerySet

from core.audit import heads, ledger
from core.audit.models import Entry
from core.imports.importer import Plan
from core.outages import Outage, is_answering_a_request, outage_behind
from core.staff.models import Actor, Appointment, Person, Signature

T = TypeVar("T")
TRIES_AHEAD_OF_THE_LOCK = 3


class _Outdated(Exception):
    """Undoes what was prepared."""


def entries_from_now() -> QuerySet[Entry]:
    """Entries are committed in order, so this finds all that later reading might have missed."""
    head = heads.current()
    return Entry.objects.filter(number__gt=head.number if head else 0)


def entries_of(entries: QuerySet[Entry], *models: type[Model]) -> QuerySet[Entry]:
    return entries.filter(subject__in=[model._meta.label_lower for model in models])


def any_entry_of(*models: type[Model]) -> Callable[[QuerySet[Entry]], bool]:
    return lambda entries: entries_of(entries, *models).exists()


@contextmanager
def prepared(
    plan: Plan, actor: Actor, signature_for: Callable[[Plan], Signature | None], since: QuerySet[Entry]
) -> Iterator[Signature | None]:
    """The block runs under the lock, and only if the plan still holds."""

    def prepare() -> Signature | None:
        signature = signature_for(plan)
        plan.prepare(actor, signature)
        return signature

    def check() -> None:
        if _is_changed(actor, since) or plan.is_outdated_by(since.all()):
            raise _Outdated

    with ledger.writing_after(prepare, check=check) as signature:
        yield signature


def _is_changed(actor: Actor, since: QuerySet[Entry]) -> bool:
    return (
        isinstance(actor, Person)
        and entries_of(since, Person, Appointment).filter(about_id=actor.pk).exists()
    )


def until_it_holds(attempt: Callable[[], T]) -> T:
    """The last try is made under the lock, where nothing can outdate it."""
    for _ in range(TRIES_AHEAD_OF_THE_LOCK):
        try:
            return attempt()
        except (_Outdated, IntegrityError):
            # The second is a key that someone took after the plan was made.
            continue
        except OperationalError as error:
            # Two loads wanted one row. A request has already waited for as long as it may.
            if is_answering_a_request() or outage_behind(error) != Outage.BUSY:
                raise
    with ledger.writing():
        return attempt()
