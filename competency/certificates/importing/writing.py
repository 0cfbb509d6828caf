"""Writing checked books in bulk: as much as is safe ahead of the ledger's lock, and the rest under it."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from datetime import datetime
from itertools import groupby
from typing import Any

from django.contrib.auth.hashers import make_password
from django.utils import timezone

from competency.certificates import notices
from competency.certificates.importing.entries import Book, Event, KnownCertificate
from competency.certificates.importing.holders import IMPORTED
from competency.certificates.importing.lateness import Lateness
from competency.certificates.models import (
    Certificate,
    Extension,
    Reinstatement,
    Revocation,
    Source,
    Suspension,
    Voiding,
)
from competency.certificates.services.standings import announce
from core.audit import ledger
from core.batches import batches
from core.dates import day_of
from core.imports import progress
from core.notices.services import compose, deliver
from core.staff.authority import Officers
from core.staff.models import Actor, Person, Posting, Signature
from core.staff.roles import Role
from core.staff.services.charges import end_left_behind
from core.staff.signals import people_changed


class Writer:
    def __init__(self, books: Sequence[Book], now: datetime) -> None:
        self._unwritten, self._now = books, now
        self._unfinished: list[_Batch] = []

    def prepare(self, actor: Actor, signature: Signature | None) -> None:
        """Nobody else can see a newcomer, so all of theirs is written. Of others, only what gives cover."""
        if not self._unwritten:
            return
        books, self._unwritten = sorted(self._unwritten, key=_is_listed), []
        groups = (batch for _listed, alike in groupby(books, _is_listed) for batch in batches(alike))
        for group in progress.saving(groups, len(books)):
            batch = _Batch(group, actor, signature, self._now)
            batch.begin()
            if _is_listed(group[0]):
                self._unfinished.append(batch)
            else:
                batch.finish()

    def finish(self, actor: Actor, signature: Signature | None) -> None:
        self.prepare(actor, signature)
        while self._unfinished:
            self._unfinished.pop(0).finish()


def _is_listed(book: Book) -> bool:
    return book.person_id is not None


class _Batch:
    def __init__(self, books: list[Book], actor: Actor, signature: Signature | None, now: datetime) -> None:
        self.books, self.actor, self.now = books, actor, now
        self.origin = {"source": Source.IMPORT, "signature": signature, "entered_at": now}
        stored = Person.objects.select_related("place__parent__parent")
        found = stored.in_bulk([book.person_id for book in books if book.person_id])
        self.people = {person.employee_id: person for person in found.values()}

    def begin(self) -> None:
        lateness = Lateness(self.books, self.now)
        self.added = self._add_people()
        self.late = self._add_certificates(lateness) + self._add_extensions(lateness)

    def finish(self) -> None:
        """These lock rows, or take keys, that a suspension or a revocation would need."""
        # A sign-on may have been allowed since the plan was made, and must not seem to have ignored them.
        self.origin["entered_at"] = timezone.now()
        changed = self._change_people()
        self._add_postings()
        self._add_withdrawals()
        self._add_suspensions()
        self._announce(self.added, changed)
        self._tell_of_late(self.late)

    def _add_people(self) -> list[Person]:
        unusable = make_password(None)
        added = [
            Person(employee_id=book.employee_id, password=unusable, **book.details)
            for book in self.books
            if book.person_id is None
        ]
        self.people |= {person.employee_id: person for person in added}
        return ledger.create_all(added, IMPORTED, self.actor)

    def _change_people(self) -> dict[frozenset[str], list[Person]]:
        changed = defaultdict(list)
        for book in self.books:
            if book.person_id and book.details:
                person = self.people[book.employee_id]
                for name, value in book.details.items():
                    setattr(person, name, value)
                person.save(update_fields=book.details)
                changed[frozenset(name.removesuffix("_id") for name in book.details)].append(person)
        ledger.enter((person for people in changed.values() for person in people), IMPORTED, self.actor)
        return changed

    def _add_postings(self) -> None:
        moved = (self.people[book.employee_id] for book in self.books if "place_id" in book.details)
        today = day_of(self.now)
        postings = [
            Posting(person_id=person.pk, place_id=person.place_id, first_day=today)
            for person in moved
            if person.place_id
        ]
        ledger.create_all(postings, "posting.added", self.actor)
        end_left_behind(actor=self.actor, people=[each.person_id for each in postings])

    def _add_certificates(self, lateness: Lateness) -> list[Certificate]:
        """This and the next give the certificates with something entered late."""
        new = [(book, known) for book in self.books for known in book.new_certificates]
        used: Counter[str] = Counter()
        for keys in batches({known.entry.number_key for _book, known in new}):
            used.update(
                Certificate.objects.filter(number_key__among=keys).values_list("number_key", flat=True)
            )
        certificates = []
        for book, known in new:
            used[known.entry.number_key] += 1
            is_late = lateness.is_late(book, known.entry)
            certificates.append(self._certificate(book, known, used[known.entry.number_key], is_late))
        ledger.create_all(certificates, "certificate.imported", self.actor)
        for (_book, known), certificate in zip(new, certificates, strict=True):
            known.pk = certificate.pk
        return [certificate for certificate in certificates if certificate.entered_late]

    def _certificate(
        self, book: Book, known: KnownCertificate, use_of_number: int, is_late: bool
    ) -> Certificate:
        person, entry = self.people[book.employee_id], known.entry
        return Certificate(
            person=person,
            holder_name=person.name,
            holder_employee_id=person.employee_id,
            cadre=entry.cadre,
            number=entry.number,
            institute=entry.institute,
            number_key=entry.number_key,
            entry=use_of_number,
            issued_on=entry.issued_on,
            starts_at=entry.starts_at,
            last_day=entry.last_day,
            entered_late=is_late,
            **self.origin,
        )

    def _add_extensions(self, lateness: Lateness) -> list[Certificate]:
        extensions = [
            Extension(
                certificate=self._reference(book, known),
                signed_at=entry.starts_at(day_of(self.now)),
                last_day=entry.last_day,
                grade=entry.grade,
                entered_late=lateness.is_late(book, known.entry, entry),
                **self.origin,
            )
            for book in self.books
            for known, entry in book.new_extensions
        ]
        ledger.create_all(extensions, "extension.imported", self.actor)
        return [extension.certificate for extension in extensions if extension.entered_late]

    def _add_withdrawals(self) -> None:
        revocations = [
            Revocation(certificate=self._reference(book, known), **self._act(event))
            for book in self.books
            for known, event in book.new_revocations
        ]
        voidings = [
            Voiding(certificate=self._reference(book, known), **self._act(known.entry.voided))
            for book in self.books
            for known in book.new_certificates
            if known.entry.voided
        ]
        ledger.create_all(revocations, notices.REVOKED.code, self.actor)
        ledger.create_all(voidings, notices.VOIDED.code, self.actor)

    def _add_suspensions(self) -> None:
        new = [
            (Suspension(person=self.people[book.employee_id], **self._act(entry.began)), entry.lifted)
            for book in self.books
            for entry in book.new_suspensions
        ]
        ledger.create_all([suspension for suspension, _lifted in new], notices.SUSPENDED.code, self.actor)
        liftings = [Reinstatement(suspension=each, **self._act(lifted)) for each, lifted in new if lifted]
        ledger.create_all(liftings, notices.REINSTATED.code, self.actor)

    def _reference(self, book: Book, known: KnownCertificate) -> Certificate:
        """Enough of a saved certificate for the records that point to it, without reading it again."""
        return Certificate(pk=known.pk, person=self.people[book.employee_id], number=known.entry.number)

    def _act(self, event: Event) -> dict[str, Any]:
        return {"at": event.at, "reason": event.reason, **self.origin}

    def _announce(self, added: list[Person], changed: dict[frozenset[str], list[Person]]) -> None:
        """Last, so that nobody is judged on half of their records. New people are announced by the signal."""
        if added:
            people_changed.send(Person, people=added, changed=None, actor=self.actor)
        for fields, people in changed.items():
            people_changed.send(Person, people=people, changed=set(fields), actor=self.actor)
        announce([book.person_id for book in self.books if book.person_id and book.changes_cover], self.actor)

    def _tell_of_late(self, certificates: list[Certificate]) -> None:
        officers = Officers()
        deliver(
            notice
            for each in certificates
            for notice in compose(
                notices.ENTERED_LATE,
                officers.over(each.person.place, Role.SAFETY),
                event=f"{each.pk} {self.now.isoformat()}",
                link=each.get_absolute_url(),
                number=each.number,
                person=each.person,
            )
        )
