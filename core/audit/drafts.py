"""Entries that lack only their place in the chain: a number, a time and the digest of the one before."""

import pickle
from collections.abc import Iterable, Iterator
from typing import IO

from django.utils import timezone

from core.audit.hashing import canonical, digest_of
from core.audit.models import Entry, Ledgered
from core.batches import batches

# The fields of `HASHED` between the time and the previous digest, and their canonical spelling.
Draft = tuple[tuple[object, ...], str]


def drafted(records: Iterable[Ledgered], action: str, actor_id: int | None, name: str) -> Iterator[Draft]:
    for record in records:
        subject = record._meta.label_lower, record.pk, record.about_id, canonical(record.snapshot())
        fields = (actor_id, name, action, *subject)
        yield fields, canonical(fields)[1:-1]


def chained(drafts: Iterable[Draft]) -> Iterator[tuple[object, ...]]:
    """Each entry as the fields of `HASHED`, then its digest. The chain's end is read at once."""
    last = Entry.objects.order_by("-number").values_list("number", "digest").first()
    return _following(drafts, *(last or (0, "")))


def _following(drafts: Iterable[Draft], last: int, previous: str) -> Iterator[tuple[object, ...]]:
    now = timezone.now()
    at = canonical(now)
    for number, (fields, spelled) in enumerate(drafts, last + 1):
        # The same as `entry_digest`, with the slow part done beforehand.
        digest = digest_of(f'[{number},{at},{spelled},"{previous}"]')
        yield (number, now, *fields, previous, digest)
        previous = digest


class Spool:
    """Drafts in a temporary file, so that memory stays flat."""

    def __init__(self, file: IO[bytes]) -> None:
        self._file, self._batches = file, 0

    def add(self, drafts: Iterable[Draft]) -> None:
        for batch in batches(drafts):
            pickle.dump(batch, self._file)
            self._batches += 1

    def __iter__(self) -> Iterator[Draft]:
        self._file.seek(0)
        for _ in range(self._batches):
            yield from pickle.load(self._file)
