"""Which of a file's records fill a lapse of a certificate that was on record before the file."""

from collections.abc import Sequence
from dataclasses import replace
from datetime import datetime

from competency.certificates.cover import histories
from competency.certificates.importing.entries import Book, CertificateEntry, ExtensionEntry
from competency.certificates.rules.cover import Grant, History, Term, fills_a_lapse
from core.dates import EARLIEST_DAY, day_of, end_of


class Lateness:
    """For one batch of books, made before any of it is written."""

    def __init__(self, books: Sequence[Book], now: datetime) -> None:
        self.now = now
        self.before = histories(book.person_id for book in books if book.person_id)

    def is_late(
        self, book: Book, certificate: CertificateEntry, extension: ExtensionEntry | None = None
    ) -> bool:
        if book.person_id is None or certificate.voided:
            return False
        before = self.before[book.person_id]
        after = replace(before, terms=self._alone(book, certificate, extension).terms)
        return fills_a_lapse(before, after, certificate.cadre, self.now)

    def _alone(self, book: Book, certificate: CertificateEntry, extension: ExtensionEntry | None) -> History:
        """A history in which only this record gives cover, though newer certificates still displace it."""
        history = History()
        for known in book.certificates:
            if known.entry.voided:
                continue
            term = Term(None, known.entry.cadre, known.entry.starts_at, EARLIEST_DAY)
            term.revoked_at = known.revoked.at if known.revoked else None
            if known.entry is certificate and extension:
                starts_at = max(extension.starts_at(day_of(self.now)), end_of(certificate.last_day))
                term.grants.append(Grant(starts_at, extension.last_day))
            elif known.entry is certificate:
                term.last_day = certificate.last_day
            history.terms.append(term)
        return history
