"""A person's records as the ledger held them at some moment, rebuilt from its copies."""

import json
from collections.abc import Iterable
from datetime import date, datetime
from typing import TypeVar

from django.db.models import Model

from competency.certificates.models import (
    Certificate,
    Extension,
    Reinstatement,
    Revocation,
    Suspension,
    Voiding,
)
from competency.certificates.rules.cover import FOR_EVER, Grant, History, Stop, Term
from core.audit.models import Entry
from core.staff.models import Person, Posting

M = TypeVar("M", bound=Model)


def label_of(model: type[Model]) -> str:
    return model._meta.label_lower


def rebuilt(model: type[M], entry: Entry) -> M:
    """The record as the entry copied it. It is for reading, and is never saved."""
    copy = json.loads(entry.data)
    fields = (field for field in model._meta.concrete_fields if field.attname in copy)
    return model(**{field.attname: field.to_python(copy[field.attname]) for field in fields})


class Records:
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

    def posting_on(self, day: date) -> Posting | None:
        begun = (posting for posting in self.every(Posting) if posting.first_day <= day)
        return max(begun, key=lambda posting: (posting.first_day, posting.pk), default=None)

    def history(self) -> History | None:
        """What the gate would have read. None for someone who was not yet in the register."""
        person = self.last(Person)
        if person is None:
            return None
        voided = {voiding.certificate_id for voiding in self.every(Voiding)}
        terms = [self._term(each) for each in self.every(Certificate) if each.pk not in voided]
        return History(terms, [self._stop(each) for each in self.every(Suspension)], person.left_on)

    def suspensions_at(self, moment: datetime) -> list[Suspension]:
        return [each for each in self.every(Suspension) if each.at <= moment < self._stop(each).ends_at]

    def _term(self, certificate: Certificate) -> Term:
        revocation = self.last(Revocation, certificate_id=certificate.pk)
        extensions = self.every(Extension, certificate_id=certificate.pk)
        return Term(
            certificate.pk,
            certificate.cadre,
            certificate.starts_at,
            certificate.last_day,
            revocation.at if revocation else None,
            [Grant(each.signed_at, each.last_day) for each in extensions],
        )

    def _stop(self, suspension: Suspension) -> Stop:
        lifting = self.last(Reinstatement, suspension_id=suspension.pk)
        return Stop(suspension.at, lifting.at if lifting else FOR_EVER)
