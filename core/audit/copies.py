"""Records as the ledger held them at some moment, rebuilt from its copies."""

import json
from collections.abc import Iterable, Sequence
from typing import TypeVar

from django.db.models import Model

from core.audit.models import Entry, fields_in

M = TypeVar("M", bound=Model)


def label_of(model: type[Model]) -> str:
    return model._meta.label_lower


def rebuilt(model: type[M], entry: Entry) -> M:
    """The record as the entry copied it. It is for reading, and is never saved."""
    copy = json.loads(entry.data)
    fields = (field for field in model._meta.concrete_fields if field.attname in copy)
    return model(**{field.attname: field.to_python(copy[field.attname]) for field in fields})


def ever_had(record: Model, field: str, values: Sequence[object]) -> bool:
    """One of these, now or in an earlier copy. A name or an ID may have been corrected since a signing."""
    if getattr(record, field) in values:
        return True
    entries = Entry.objects.filter(subject=label_of(type(record)), subject_id=record.pk)
    return any(fields_in(entry.data).get(field) in values for entry in entries)


class Copies:
    """What a run of one person's entries says. The last entry about a record stands."""

    def __init__(self, entries: Iterable[Entry]) -> None:
        self._latest: dict[str, dict[int, Entry]] = {}
        for entry in entries:
            self._latest.setdefault(entry.subject, {})[entry.subject_id] = entry

    def every(self, model: type[M], **having: object) -> list[M]:
        found = (rebuilt(model, entry) for entry in self._latest.get(label_of(model), {}).values())
        return [each for each in found if all(getattr(each, name) == having[name] for name in having)]

    def last(self, model: type[M], **having: object) -> M | None:
        return max(self.every(model, **having), key=lambda record: record.pk, default=None)

    def entry_of(self, record: Model) -> Entry:
        return self._latest[label_of(type(record))][record.pk]
