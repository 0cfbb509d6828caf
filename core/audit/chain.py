"""Checks that each entry follows the last, and that the chain still passes through every noted head."""

from collections.abc import Iterable, Iterator

from django.utils.translation import gettext_lazy as _

from core.audit.faults import Fault
from core.audit.heads import Head
from core.audit.models import Entry
from core.batches import batches


def link_faults(after: Head | None = None) -> Iterator[Fault]:
    number, previous = (after.number, after.digest) if after else (0, "")
    entries = Entry.objects.filter(number__gt=number) if after else Entry.objects.all()
    for entry in entries.order_by("number").iterator(2000):
        names = {"number": entry.number}
        if entry.number > number + 2:
            gap = {"first": number + 1, "last": entry.number - 1}
            yield Fault(_("Ledger entries %(first)s to %(last)s are missing."), gap)
        elif entry.number == number + 2:
            yield Fault(_("Ledger entry %(number)s is missing."), {"number": number + 1})
        elif (entry.number, entry.previous) != (number + 1, previous):
            yield Fault(_("Ledger entry %(number)s does not follow the one before it."), names)
        if entry.digest != entry.worked_out_digest():
            yield Fault(_("Ledger entry %(number)s was changed."), names)
        number, previous = entry.number, entry.digest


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
        text = _("The ledger was rewritten at or before entry %(number)s: its noted head differs.")
        yield Fault(text, {"number": min(broken)})
    if reached > end:
        text = _("The ledger was cut short: it ends at entry %(end)s, but once reached entry %(reached)s.")
        yield Fault(text, {"end": end, "reached": reached})
