"""Checks that each record is as the ledger last saw it."""

import json
from collections.abc import Iterator
from heapq import merge
from itertools import groupby
from operator import itemgetter
from typing import Any

from django.core.exceptions import ObjectDoesNotExist
from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise

from core.audit import field_names, naming
from core.audit.faults import Fault
from core.audit.hashing import canonical
from core.audit.models import AppendOnly, Entry, Ledgered, fields_in

_CHUNK = 2000


def faults(model: type[Ledgered]) -> Iterator[Fault]:
    """Walks the table and its entries side by side, so that memory stays flat."""
    entries = Entry.objects.filter(subject=model._meta.label_lower).order_by("subject_id", "number")
    rows = model._base_manager.order_by("pk").values(*model.ledgered_fields())
    both = merge(
        ((pk, True, data) for pk, data in entries.values_list("subject_id", "data").iterator(_CHUNK)),
        ((row["id"], False, canonical(row)) for row in rows.iterator(_CHUNK)),
        key=itemgetter(0),
    )
    for pk, group in groupby(both, key=itemgetter(0)):
        entered = stored = None
        for _pk, is_entry, data in group:
            if not is_entry:
                stored = data
            # What is never edited is held against its first entry, so a forged later one hides nothing.
            elif entered is None or not issubclass(model, AppendOnly):
                entered = data
        if entered != stored and (fault := _disagreement(model, pk, entered, stored)):
            yield fault


def _disagreement(model: type[Ledgered], pk: int, entered: str | None, stored: str | None) -> Fault | None:
    was, now = fields_in(entered or ""), fields_in(stored or "")
    changed = _changed(model, was, now)
    text: StrOrPromise
    if entered is None:
        text = _("%(record)s is not in the audit trail.")
    elif stored is None:
        text = _("%(record)s is in the audit trail, but was deleted.")
    elif changed:
        text = _("%(record)s differs from the audit trail in: %(fields)s.")
    else:
        return None
    about_id = _about(model, pk)
    record = naming.name(model, {**now, **was, "id": pk}, about_id)
    return Fault(text, {"record": record, "fields": field_names.in_words(model, changed)}, about_id)


def _changed(model: type[Ledgered], was: dict[str, Any], now: dict[str, Any]) -> list[str]:
    """A column that the entry lacks, as one added by a later version, must still hold its default."""
    changed = []
    for field in model._meta.concrete_fields:
        name = field.attname
        if name in now and now[name] != was.get(name, json.loads(canonical(field.get_default()))):
            changed.append(field.name)
    return changed


def _about(model: type[Ledgered], pk: int) -> int | None:
    if entry := Entry.objects.filter(subject=model._meta.label_lower, subject_id=pk).first():
        return entry.about_id
    try:
        return model._base_manager.get(pk=pk).about_id
    except ObjectDoesNotExist:
        return None
