"""What the register already holds, in the same shapes as a file's entries."""

from collections import defaultdict
from collections.abc import Collection
from datetime import datetime

from competency.certificates.importing.entries import (
    Book,
    CertificateEntry,
    Event,
    ExtensionEntry,
    KnownCertificate,
    KnownExtension,
    KnownSuspension,
    SuspensionEntry,
)
from competency.certificates.models import Certificate, Extension, Suspension
from core.dates import day_of, start_of
from core.staff.models import Person


def books_of(people: Collection[Person]) -> dict[int, Book]:
    """For one batch of people, by their id."""
    books = {person.pk: Book(person.employee_id, person.pk) for person in people}
    extensions = _extensions(books.keys())
    certificates = Certificate.objects.filter(person__in=books.keys()).order_by("starts_at", "pk")
    for each in certificates.values(
        *("pk", "person", "cadre", "number", "institute", "number_key", "issued_on", "starts_at", "last_day"),
        *("revocation__at", "revocation__reason", "voiding__at", "voiding__reason"),
    ):
        entry = CertificateEntry(
            cadre=each["cadre"],
            number=each["number"],
            institute=each["institute"],
            number_key=each["number_key"],
            issued_on=each["issued_on"],
            last_day=each["last_day"],
            signed_at=None if each["starts_at"] == start_of(each["issued_on"]) else each["starts_at"],
            revoked=_event(each["revocation__at"], each["revocation__reason"]),
            voided=_event(each["voiding__at"], each["voiding__reason"]),
        )
        known = KnownCertificate(entry, pk=each["pk"], extensions=extensions[each["pk"]])
        books[each["person"]].certificates.append(known)
    suspensions = Suspension.objects.filter(person__in=books.keys()).order_by("at", "pk")
    for person_id, at, reason, lifted_at, lifted_because in suspensions.values_list(
        "person", "at", "reason", "reinstatement__at", "reinstatement__reason"
    ):
        books[person_id].suspensions.append(
            KnownSuspension(SuspensionEntry(Event(at, reason), _event(lifted_at, lifted_because)))
        )
    return books


def numbers_in_use() -> dict[str, str]:
    """The employee ID of whoever holds each number. A voided entry has given its number up."""
    taken = Certificate.objects.not_voided().order_by()
    return dict(taken.values_list("number_key", "person__employee_id"))


def _extensions(person_ids: Collection[int]) -> defaultdict[int, list[KnownExtension]]:
    found: defaultdict[int, list[KnownExtension]] = defaultdict(list)
    extensions = Extension.objects.filter(certificate__person__in=person_ids)
    for pk, last_day, grade, at in extensions.values_list("certificate", "last_day", "grade", "signed_at"):
        found[pk].append(KnownExtension(ExtensionEntry(last_day, grade, day_of(at), at)))
    return found


def _event(at: datetime | None, reason: str) -> Event | None:
    return Event(at, reason) if at else None
