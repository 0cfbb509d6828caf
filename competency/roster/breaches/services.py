"""Watches over those on duty. It reads what is due, so a late, repeated or double run is harmless."""

from collections.abc import Collection
from datetime import datetime

from django.utils import timezone

from competency.requirements.rules import Gap, Noticed
from competency.requirements.services import note_gaps
from competency.roster.breaches.notices import call_for_relief, tell_of_breach, tell_of_shortening, warn
from competency.roster.breaches.queries import CoverOnDuty, covers_of
from competency.roster.models import Breach, Handover, SignOn
from competency.roster.models.sign_on import BreachQuerySet, SignOnQuerySet
from core.audit import ledger
from core.audit.ledger import System
from core.batches import batches
from core.staff.authority import Officers
from core.staff.models import Actor, Person


def watch(sign_ons: SignOnQuerySet) -> None:
    """Looks before it takes the lock, so that an idle watch holds nobody up."""
    on_duty = sign_ons.on_duty()
    due = set(on_duty.filter(breaches__isnull=False, breaches__ends_at=None).values_list("pk", flat=True))
    for batch in batches(on_duty.select_related("duty")):
        due |= {cover.sign_on.pk for cover in covers_of(batch) if cover.begun or cover.ending}
    for ids in batches(due):
        note(SignOn.objects.filter(pk__in=ids))


@ledger.writing()
def note(sign_ons: SignOnQuerySet, *, told: Collection[int] = (), leaving: bool = False) -> datetime:
    """Records breaches and warns, and gives the moment up to which it has looked.

    No call for relief goes out for someone `leaving`, nor for the duties in `told`, which have just had one.
    """
    found = sign_ons.on_duty().select_related("duty", "person", "station__parent__parent")
    covers = covers_of(found.prefetch_related("breaches"))
    if not covers:
        return timezone.now()
    officers = Officers()
    for cover in covers:
        for breach in _record(cover):
            tell_of_breach(breach, officers)
            if breach.ends_at is None and not leaving and cover.sign_on.duty_id not in told:
                call_for_relief(breach, officers)
        if cover.ending and not leaving:
            warn(cover.sign_on, cover.ending, officers)
    return covers[0].now


def _record(cover: CoverOnDuty) -> list[Breach]:
    """Ends the breaches that are over, and gives those not known before."""
    sign_on, unknown = cover.sign_on, cover.begun
    for breach in sign_on.breaches.all():
        until = breach.ends_at or cover.now
        same = [gap for gap in cover.begun if gap.starts_at <= until and breach.starts_at < gap.ends_at]
        if breach.ends_at is None and breach.starts_at <= cover.now and cover.lost not in same:
            # With no such gap left, a leaving date was corrected just now.
            breach.ends_at = same[-1].ends_at if same else cover.now
            ledger.save(breach, "breach.ended", System.JOB)
        unknown = [gap for gap in unknown if gap not in same]
    return _note_all(
        sign_on, [(gap, None if gap == cover.lost else gap.ends_at) for gap in unknown], System.JOB
    )


def _note_all(sign_on: SignOn, ends: list[tuple[Gap, datetime | None]], actor: Actor) -> list[Breach]:
    whose = {"sign_on": sign_on, "person": sign_on.person, "station": sign_on.station}
    new = [Breach(**whose, reason=gap.reason, starts_at=gap.starts_at, ends_at=end) for gap, end in ends]
    note_gaps(System.JOB, [Noticed(sign_on.person_id, sign_on.duty.cadre, gap) for gap, _end in ends])
    return ledger.create_all(new, "breach.noted", actor)


def end_breaches(handover: Handover) -> None:
    """No breach runs past the handover. One that an earlier time shortens stays on record."""
    for breach in handover.sign_on.breaches.exclude(ends_at__lte=handover.at):
        breach.ends_at = max(breach.starts_at, handover.at)
        ledger.save(breach, "breach.ended", handover.entered_by)
        if handover.entered_afterwards:
            tell_of_shortening(breach, handover)


def judge_afresh(sign_on: SignOn, actor: Person, *, until: datetime | None) -> bool:
    """For a sign-on from paper, or one whose handover has moved to `until`. Says whether a breach changed."""
    [cover] = covers_of([sign_on])
    gaps = [gap for gap in cover.begun if until is None or gap.starts_at < until]

    def end_of(gap: Gap) -> datetime | None:
        return min(gap.ends_at, until) if until else None if gap == cover.lost else gap.ends_at

    moved, unknown = [], gaps
    for breach in Breach.objects.filter(sign_on=sign_on):
        gap = next((gap for gap in gaps if gap.starts_at <= breach.starts_at < gap.ends_at), None)
        unknown = [each for each in unknown if each != gap]
        ends_at = end_of(gap) if gap else breach.ends_at
        if until:
            ends_at = max(breach.starts_at, min(ends_at or until, until))
        if ends_at != breach.ends_at:
            breach.ends_at = ends_at
            moved.append(ledger.save(breach, "breach.ended" if ends_at else "breach.reopened", actor))
    new, officers = _note_all(sign_on, [(gap, end_of(gap)) for gap in unknown], actor), Officers()
    for breach in new:
        tell_of_breach(breach, officers)
    for breach in (*moved, *new):
        if breach.ends_at is None:
            call_for_relief(breach, officers)
    if until is None and cover.ending:
        warn(sign_on, cover.ending, officers)
    return bool(moved or new)


def undo_breaches(sign_on: SignOn, actor: Person) -> bool:
    """For a sign-on about to be voided. They stay on record with no length. Says whether it had any."""
    # First, so that the record is the same whether or not the jobs were running.
    note(SignOn.objects.filter(pk=sign_on.pk), leaving=True)
    found = [breach for breach in sign_on.breaches.all() if breach.ends_at != breach.starts_at]
    for breach in found:
        breach.ends_at = breach.starts_at
        ledger.save(breach, "breach.ended", actor)
    return bool(found)


def breaches_for(user: Person) -> BreachQuerySet:
    """Catches up first, so that a stopped job hides none."""
    watch(SignOn.objects.visible_to(user))
    return Breach.objects.visible_to(user).select_related(
        "person", "station", "sign_on__entered_by", "sign_on__handover__entered_by"
    )
