"""What a row says, and what is known of one person from the register and the file together."""

from dataclasses import dataclass, field
from datetime import date, datetime

from core.dates import start_of
from core.sheets import Row


@dataclass(frozen=True, slots=True)
class Event:
    """A revocation, void, suspension or reinstatement."""

    at: datetime
    reason: str = field(compare=False)


@dataclass(frozen=True, slots=True)
class Holder:
    name: str
    post: str
    grade: str
    place_id: int | None
    left_on: date | None
    medical_due_on: date | None
    email: str
    # Only an export gives it. Empty text means no operating post.
    post_now: str | None
    # Two rows that differ only in this are still one row, given twice.
    mobile: str = field(default="", compare=False)


@dataclass(frozen=True, slots=True)
class CertificateEntry:
    cadre: str
    number: str = field(compare=False)
    institute: str = field(compare=False)
    number_key: str
    issued_on: date
    last_day: date
    # Paper has no time of signing.
    signed_at: datetime | None = None
    revoked: Event | None = None
    voided: Event | None = None

    @property
    def starts_at(self) -> datetime:
        return self.signed_at or start_of(self.issued_on)


@dataclass(frozen=True, slots=True)
class ExtensionEntry:
    last_day: date
    grade: str
    signed_on: date | None
    signed_at: datetime | None = None

    def starts_at(self, day_of_import: date) -> datetime:
        return self.signed_at or start_of(self.signed_on or day_of_import)


@dataclass(frozen=True, slots=True)
class SuspensionEntry:
    began: Event
    lifted: Event | None


@dataclass(slots=True)
class Entry:
    row: Row = field(compare=False)
    holder: Holder
    certificate: CertificateEntry | None
    suspension: SuspensionEntry | None
    extension: ExtensionEntry | None = None


@dataclass(slots=True)
class KnownExtension:
    entry: ExtensionEntry
    # The row that brings it. None for one that is stored; so too below.
    row: int | None = None


@dataclass(slots=True)
class KnownCertificate:
    entry: CertificateEntry
    row: int | None = None
    pk: int | None = None
    extensions: list[KnownExtension] = field(default_factory=list)
    new_revocation: Event | None = None

    @property
    def revoked(self) -> Event | None:
        return self.entry.revoked or self.new_revocation


@dataclass(slots=True)
class KnownSuspension:
    entry: SuspensionEntry
    row: int | None = None


@dataclass(slots=True)
class Book:
    """One person's records: those that are stored, then those that the file adds."""

    employee_id: str
    person_id: int | None = None
    certificates: list[KnownCertificate] = field(default_factory=list)
    suspensions: list[KnownSuspension] = field(default_factory=list)
    # The fields of the person to write: all of them for someone new.
    details: dict[str, object] = field(default_factory=dict)

    @property
    def new_certificates(self) -> list[KnownCertificate]:
        return [known for known in self.certificates if known.row]

    @property
    def new_extensions(self) -> list[tuple[KnownCertificate, ExtensionEntry]]:
        return [(known, each.entry) for known in self.certificates for each in known.extensions if each.row]

    @property
    def new_revocations(self) -> list[tuple[KnownCertificate, Event]]:
        events = (
            (known, known.revoked if known.row else known.new_revocation) for known in self.certificates
        )
        return [(known, event) for known, event in events if event]

    @property
    def new_suspensions(self) -> list[SuspensionEntry]:
        return [known.entry for known in self.suspensions if known.row]

    @property
    def changes_cover(self) -> bool:
        return bool(
            self.new_certificates or self.new_extensions or self.new_revocations or self.new_suspensions
        )

    def as_stored(self) -> "Book":
        """Without anything that the file added."""
        certificates = [
            KnownCertificate(
                known.entry, pk=known.pk, extensions=[each for each in known.extensions if not each.row]
            )
            for known in self.certificates
            if not known.row
        ]
        return Book(
            self.employee_id,
            self.person_id,
            certificates,
            [each for each in self.suspensions if not each.row],
        )
