"""Watches over those on duty. It reads what is due, so a late, repeated or double run is harmless."""

from collections.abc import Collection
from datetime import datetime

from django.utils import timezone

from competency.requirements.rules import Noticed
from competency.requirements.services import note_gaps
from competency.roster.breaches.notices import call_for_relief, tell_of_breach, tell_of_shortening, warn
from competency.roster.breaches.queries import CoverOnDuty, covers_of
from competency.roster.models import Breach, Handover, SignOn
from competency.roster.models.sign_on import BreachQuerySet, SignOnQuerySet
from core.audit import ledger
from core.audit.ledger import System
from core.batches import batches
from core.staff.authority import Officers
from core.staff.models import Person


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
    new = [
        Breach(
            sign_on=sign_on,
            person=sign_on.person,
            station=sign_on.station,
            reason=gap.reason,
            starts_at=gap.starts_at,
            ends_at=None if gap == cover.lost else gap.ends_at,
        )
        for gap in unknown
    ]
    note_gaps(System.JOB, [Noticed(sign_on.person_id, sign_on.duty.cadre, gap) for gap in unknown])
    return ledger.create_all(new, "breach.noted", System.JOB)


def end_breaches(handover: Handover) -> None:
    """No breach runs past the handover. One that an earlier time shortens stays on record."""
    for breach in handover.sign_on.breaches.exclude(ends_at__lte=handover.at):
        breach.ends_at = max(breach.starts_at, handover.at)
        ledger.save(breach, "breach.ended", handover.entered_by)
        if handover.entered_afterwards:
            tell_of_shortening(breach, handover)


def breaches_for(user: Person) -> BreachQuerySet:
    """Catches up first, so that a stopped job hides none."""
    watch(SignOn.objects.visible_to(user))
    return Breach.objects.visible_to(user).select_related(
        "person", "station", "sign_on__handover__entered_by"
    )
