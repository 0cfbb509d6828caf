"""Setting an entry beside what is already known of its person. What is new is added to their book."""

from dataclasses import dataclass
from datetime import datetime

from django.utils.translation import gettext as _

from competency.certificates.importing.checks import Note
from competency.certificates.importing.entries import (
    Book,
    CertificateEntry,
    ExtensionEntry,
    KnownCertificate,
    KnownExtension,
    KnownSuspension,
    SuspensionEntry,
)
from core.dates import day_of, end_of, show, show_day, show_moment, start_of
from core.sheets import Row, RowError
from core.staff.posts import Cadre


@dataclass(frozen=True)
class Comparison:
    book: Book
    row: Row
    now: datetime
    note: Note

    def find_certificate(self, entry: CertificateEntry) -> KnownCertificate | None:
        """The certificate that the row repeats, or None if it is new."""
        live = [known for known in self.book.certificates if not known.entry.voided]
        voided = [
            known for known in self.book.certificates if known.entry.voided and _same(entry, known.entry)
        ]
        if entry.voided:
            return self._find_voided(entry, voided, live)
        rival = next((known for known in live if _clashes(entry, known.entry)), None)
        if rival and _same(entry, rival.entry) and entry.number_key == rival.entry.number_key:
            return rival
        if stored := next((known for known in voided if known.row is None), None):
            message = _("Certificate %(number)s was voided here, and this row does not bring it back.")
            self.note(self.row, "number", message % {"number": entry.number})
            return stored
        if rival:
            raise self._disagreement(
                _differing_cell(entry, rival.entry), _tell(entry), _tell(rival.entry), rival.row
            )
        return None

    def _find_voided(
        self, entry: CertificateEntry, voided: list[KnownCertificate], live: list[KnownCertificate]
    ) -> KnownCertificate | None:
        if found := next((known for known in voided if known.row is None or known.entry == entry), None):
            return found
        # A void can bring older cover back, which may need the safety officer too.
        if any(known.row is None and _same(entry, known.entry) for known in live):
            message = _(
                "Certificate %(number)s is not voided here, and a file cannot void it. Void it on its page."
            )
            raise self.row.error("voided_at", message % {"number": entry.number})
        return None

    def add_revocation(self, known: KnownCertificate, entry: CertificateEntry) -> bool:
        """This and the next two say whether the row's record is new to the register."""
        if entry.revoked is None or known.entry.voided:
            return False
        if known.revoked is None:
            known.new_revocation = entry.revoked
        elif not _same_time(entry.revoked.at, known.revoked.at):
            times = show_moment(entry.revoked.at), show_moment(known.revoked.at)
            raise self._disagreement("revoked_at", *times, known.row)
        return known.new_revocation is not None

    def add_suspension(self, entry: SuspensionEntry) -> bool:
        for known in self.book.suspensions:
            if known.entry == entry:
                return known.row is not None
        for known in self.book.suspensions:
            if known.row is None and _same_time(entry.began.at, known.entry.began.at):
                ours, theirs = entry.lifted, known.entry.lifted
                if ours and not (theirs and _same_time(ours.at, theirs.at)):
                    stored = show_moment(theirs.at) if theirs else _("still off train duty")
                    raise self._disagreement("reinstated_at", show_moment(ours.at), stored, None)
                return False
        self.book.suspensions.append(KnownSuspension(entry, self.row.number))
        return True

    def add_extension(self, certificate: KnownCertificate, entry: ExtensionEntry) -> bool:
        for known in certificate.extensions:
            if known.entry.last_day == entry.last_day:
                if not _signed_alike(entry, known):
                    raise self._disagreement("extended_on", _tell_of(entry), _tell_of(known.entry), known.row)
                return known.row is not None
        if certificate.entry.voided and certificate.row is None:
            return False
        for known in certificate.extensions:
            if entry.signed_on and not entry.signed_at and entry.signed_on == known.entry.signed_on:
                raise self._disagreement("extended_to", _tell_of(entry), _tell_of(known.entry), known.row)
        self._check_extendable(certificate, entry)
        certificate.extensions.append(KnownExtension(entry, self.row.number))
        if entry.signed_on is None:
            self._note_undated(entry)
        return True

    def _check_extendable(self, certificate: KnownCertificate, entry: ExtensionEntry) -> None:
        # Paper gives only the day, so the bar must have stood for all of it.
        first = entry.starts_at(day_of(self.now)) if entry.signed_on else self.now
        last = entry.signed_at or min(end_of(day_of(first)), self.now)
        if certificate.row is None and (revoked := certificate.entry.revoked) and revoked.at <= first:
            message = _("The certificate was revoked on %(day)s, and cannot be extended after that.")
            raise self.row.error("extended_on", message % {"day": show_moment(revoked.at)})
        for stop in (known.entry for known in self.book.suspensions if known.row is None):
            if stop.began.at <= first and (stop.lifted is None or stop.lifted.at > last):
                message = _(
                    "This person was off train duty on %(day)s, and no extension can be given during that "
                    "time."
                )
                raise self.row.error("extended_on", message % {"day": show_moment(stop.began.at)})

    def _note_undated(self, entry: ExtensionEntry) -> None:
        today = day_of(self.now)
        if entry.last_day < today:
            message = _(
                "The extension has no signing date and ended before today, %(day)s, so it adds no validity."
            )
        else:
            message = _("The extension has no signing date, so it is valid only from today, %(day)s.")
        self.note(self.row, "extended_on", message % {"day": show_day(today)})

    def _disagreement(self, key: str, ours: str, theirs: str, their_row: int | None) -> RowError:
        if their_row:
            message = _(
                "This row says: %(ours)s. Row %(row)s says: %(theirs)s. Both cannot hold, so correct one."
            )
        else:
            message = _(
                "This row says: %(ours)s. The register says: %(theirs)s. "
                "An import never changes a signed record. "
                "Correct the row, or ask a principal to correct the record."
            )
        return self.row.error(key, message % {"ours": ours, "theirs": theirs, "row": their_row})


def _same(ours: CertificateEntry, theirs: CertificateEntry) -> bool:
    """Whatever the institute is called, so that another spelling of it cannot undo a void."""
    return (
        (ours.cadre, ours.issued_on, ours.last_day) == (theirs.cadre, theirs.issued_on, theirs.last_day)
        and ours.number_key.partition(":")[2] == theirs.number_key.partition(":")[2]
        and ours.signed_at in (None, theirs.starts_at)
    )


def _clashes(ours: CertificateEntry, theirs: CertificateEntry) -> bool:
    same_day = (ours.cadre, ours.issued_on) == (theirs.cadre, theirs.issued_on)
    return same_day or ours.number_key == theirs.number_key


def _differing_cell(ours: CertificateEntry, theirs: CertificateEntry) -> str:
    if ours.number_key != theirs.number_key:
        return "institute" if ours.number == theirs.number else "issued_on"
    if ours.cadre != theirs.cadre:
        return "post"
    if ours.issued_on != theirs.issued_on:
        return "issued_on"
    return "last_day" if ours.last_day != theirs.last_day else "issued_at"


def _same_time(ours: datetime, theirs: datetime) -> bool:
    """A date alone is read as the start of its day, and stands for any time in it."""
    return ours in (theirs, start_of(day_of(theirs)))


def _signed_alike(ours: ExtensionEntry, known: KnownExtension) -> bool:
    theirs = known.entry
    if ours.signed_on is None:
        return known.row is None or theirs.signed_on is None
    return ours.signed_on == theirs.signed_on and ours.signed_at in (None, theirs.signed_at)


def _tell(entry: CertificateEntry) -> str:
    return _(
        "%(cadre)s certificate %(number)s of %(institute)s, issued on %(issued)s, valid up to %(day)s"
    ) % {
        "cadre": Cadre(entry.cadre).label,
        "number": entry.number,
        "institute": entry.institute or "—",
        "issued": show(entry.signed_at or entry.issued_on),
        "day": show_day(entry.last_day),
    }


def _tell_of(entry: ExtensionEntry) -> str:
    days = {"signed": show(entry.signed_on) or "—", "day": show_day(entry.last_day)}
    return _("extension signed on %(signed)s, up to %(day)s") % days
