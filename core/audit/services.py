"""Verifying for the record, and noting the head."""

from collections.abc import Sequence

from django.db import transaction
from django.utils import timezone, translation

from core.audit import chain, heads
from core.audit.faults import Fault
from core.audit.heads import Head
from core.audit.models import Finding, Verification
from core.audit.signals import verified
from core.audit.snapshot import reading
from core.audit.verification import examine

# Above this many entries, a page does not wait for the result.
MOST_ENTRIES_AT_ONCE = 20_000


def verify(*, given: Sequence[Head] = ()) -> Verification:
    return _carry_out(Verification(given=[str(head) for head in given]))


def ask(*, given: Sequence[Head] = ()) -> Verification:
    """Verifies at once, or leaves a big ledger to the job."""
    head = heads.current()
    if head is None or head.number <= MOST_ENTRIES_AT_ONCE:
        return verify(given=given)
    spelled = [str(each) for each in given]
    same = (each for each in Verification.objects.waiting() if each.given == spelled)
    return next(same, None) or Verification.objects.create(given=spelled)


def verify_waiting() -> None:
    for verification in Verification.objects.waiting().order_by("pk"):
        # Claimed first, so that the next minute's job does not begin it again.
        if Verification.objects.unclaimed().filter(pk=verification.pk).update(claimed_at=timezone.now()):
            _carry_out(verification)


def _carry_out(verification: Verification) -> Verification:
    outcome = examine([heads.parse(text) for text in verification.given])
    verification.finished_at, verification.head = timezone.now(), str(outcome.head or "")
    verification.chain_whole, verification.fault_count = outcome.chain_whole, outcome.count
    findings = [_finding(verification, fault) for fault in outcome.faults]
    with transaction.atomic():
        verification.save()
        Finding.objects.bulk_create(findings, batch_size=200)
        verified.send(Verification, verification=verification)
    if outcome.head and outcome.chain_whole:
        heads.record(outcome.head)
    return verification


def _finding(verification: Verification, fault: Fault) -> Finding:
    with translation.override("hi"):
        text_hi = str(fault)
    with translation.override("en"):
        return Finding(verification=verification, text=str(fault), text_hi=text_hi, about_id=fault.about_id)


def note_head() -> None:
    """Cheap: it reads only the entries since the last noted head. If those fail, everything is verified."""
    last = Verification.objects.finished().first()
    if last and not last.chain_whole:
        return
    noted = list(filter(None, heads.recorded()))
    with reading():
        head = heads.current()
        broken = any(chain.head_faults(noted, head)) or any(chain.link_faults(max(noted, default=None)))
    if broken:
        verify()
    elif head:
        heads.record(head)
