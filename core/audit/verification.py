"""Checks that the chain is whole, and that the records are as it last saw them."""

import json
from collections.abc import Callable, Iterator
from heapq import merge
from itertools import groupby
from operator import itemgetter

from django.apps import apps
from django.utils.translation import gettext as _

from core.audit.hashing import canonical
from core.audit.models import Entry, Ledgered

_CHUNK = 2000
Checker = Callable[[], Iterator[str]]
_checkers: set[Checker] = set()


def register(checker: Checker) -> None:
    """For records that the ledger holds only by their hash."""
    _checkers.add(checker)


def faults() -> Iterator[str]:
    yield from _chain_faults()
    for model in apps.get_models():
        if issubclass(model, Ledgered):
            yield from _record_faults(model)
    for checker in _checkers:
        yield from checker()


def _chain_faults() -> Iterator[str]:
    number, previous = 0, ""
    for entry in Entry.objects.order_by("number").iterator(_CHUNK):
        if entry.number != number + 1:
            yield _("Ledger entry %(number)s is missing.") % {"number": number + 1}
        elif entry.previous != previous:
            yield _("Ledger entry %(number)s does not follow the one before it.") % {"number": entry.number}
        if entry.digest != entry.worked_out_digest():
            yield _("Ledger entry %(number)s was changed.") % {"number": entry.number}
        number, previous = entry.number, entry.digest


def _record_faults(model: type[Ledgered]) -> Iterator[str]:
    """Walks the table and its entries side by side, so that memory stays flat."""
    label = model._meta.label_lower
    entries = Entry.objects.filter(subject=label).order_by("subject_id", "number")
    rows = model._default_manager.order_by("pk").values(*model.ledgered_fields())
    both = merge(
        ((pk, "entered", data) for pk, data in entries.values_list("subject_id", "data").iterator(_CHUNK)),
        ((row["id"], "stored", canonical(row)) for row in rows.iterator(_CHUNK)),
        key=itemgetter(0),
    )
    for pk, group in groupby(both, key=itemgetter(0)):
        latest = {side: data for _pk, side, data in group}
        if fault := _disagreement(f"{label} {pk}", latest.get("entered"), latest.get("stored")):
            yield fault


def _disagreement(record: str, entered: str | None, stored: str | None) -> str | None:
    if entered == stored:
        return None
    if entered is None:
        return _("%(record)s is not in the ledger.") % {"record": record}
    if stored is None:
        return _("%(record)s is in the ledger, but was deleted.") % {"record": record}
    was, now = json.loads(entered), json.loads(stored)
    # A column added by a later version is absent from older entries.
    if changed := [name for name in was if name in now and was[name] != now[name]]:
        names = {"record": record, "fields": ", ".join(changed)}
        return _("%(record)s differs from the ledger in: %(fields)s.") % names
    return None
