"""Checks that each entry follows the last, and that the chain still passes through every noted head."""

from collections.abc import Iterable, Iterator
from operator import itemgetter

from django.utils.translation import gettext_lazy as _

from core.audit.faults import Fault
from core.audit.heads import Head
from core.audit.models import HASHED, Entry, entry_digest
from core.batches import batches

_number_and_previous = itemgetter(HASHED.index("number"), HASHED.index("previous"))


def link_faults(after: Head | None = None) -> Iterator[Fault]:
    number, previous = (after.number, after.digest) if after else (0, "")
    entries = Entry.objects.filter(number__gt=number) if after else Entry.objects.all()
    for *hashed, digest in entries.order_by("number").values_list(*HASHED, "digest").iterator(2000):
        this, follows = _number_and_previous(hashed)
        if this > number + 2:
            gap = {"first": number + 1, "last": this - 1}
            yield Fault(_("Audit trail entries %(first)s to %(last)s are missing."), gap)
        elif this == number + 2:
            yield Fault(_("Audit trail entry %(number)s is missing."), {"number": number + 1})
        elif this != number + 1 or follows != previous:
            yield Fault(
                _("Audit trail entry %(number)s does not follow the one before it."), {"number": this}
            )
        if digest != entry_digest(hashed):
            yield Fault(_("Audit trail entry %(number)s was changed."), {"number": this})
        number, previous = this, digest


def head_faults(noted: Iterable[Head], last: Head | None) -> Iterator[Fault]:
    """One rewriting breaks every later head, so only the first is named; and of a cut, its full reach."""
    end, reached = last.number if last else 0, 0
    broken: list[int] = []
    for batch in batches(noted):
        found = Entry.objects.filter(number__in=[head.number for head in batch])
        digests = dict(found.values_list("number", "digest"))
        broken += [h.number for h in batch if h.number <= end and digests.get(h.number) != h.digest]
        reached = max(reached, *(head.number for head in batch))
    if broken:
        text = _(
            "The audit trail was rewritten at or before entry %(number)s: the verification code noted"
            " for it differs."
        )
        yield Fault(text, {"number": min(broken)})
    if reached > end:
        text = _(
            "The audit trail was cut short: it ends at entry %(end)s, but once reached entry %(reached)s."
        )
        yield Fault(text, {"end": end, "reached": reached})
