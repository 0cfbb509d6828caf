"""Which of a file's records fill time that the product had already flagged as uncovered."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from datetime import datetime

from competency.certificates.cover import histories
from competency.certificates.importing.entries import Book, CertificateEntry, ExtensionEntry
from competency.certificates.models import Flag
from competency.certificates.rules.cover import Grant, History, Term, fills_flagged_time
from core.dates import EARLIEST_DAY, day_of, end_of


class Lateness:
    """For one batch of books, made before any of it is written."""

    def __init__(self, books: Sequence[Book], now: datetime) -> None:
        self.now = now
        self.flagged: defaultdict[tuple[int | None, str], list[datetime]] = defaultdict(list)
        known = [book.person_id for book in books if book.person_id]
        flags = Flag.objects.filter(person__in=known)
        for person_id, cadre, since in flags.values_list("person", "cadre", "since"):
            self.flagged[person_id, cadre].append(since)
        self.before = histories(known)

    def is_late(
        self, book: Book, certificate: CertificateEntry, extension: ExtensionEntry | None = None
    ) -> bool:
        flagged = self.flagged.get((book.person_id, certificate.cadre), [])
        if book.person_id is None or certificate.voided:
            return False
        before = self.before[book.person_id]
        after = replace(before, terms=self._alone(book, certificate, extension).terms)
        return fills_flagged_time(before, after, certificate.cadre, flagged, self.now)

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
