"""The cover of people who are on duty, worked out from the signed records each time."""

from collections import defaultdict
from collections.abc import Collection, Iterable
from dataclasses import dataclass
from datetime import datetime

from django.utils import timezone

from competency.certificates.cover import histories
from competency.certificates.models import Certificate
from competency.certificates.rules.cover import FOR_EVER, Grant, Term
from competency.roster.breaches.rules import WARNING, Entered, Gap, gaps_from
from competency.roster.models import SignOn
from core.batches import batches


@dataclass(frozen=True)
class CoverOnDuty:
    sign_on: SignOn
    # From the sign-on, and into the future.
    gaps: list[Gap]
    now: datetime

    @property
    def begun(self) -> list[Gap]:
        return [gap for gap in self.gaps if gap.starts_at <= self.now]

    @property
    def lost(self) -> Gap | None:
        return next((gap for gap in self.begun if self.now < gap.ends_at), None)

    @property
    def ending(self) -> Gap | None:
        """The gap that is about to begin."""
        return next((gap for gap in self.gaps if self.now < gap.starts_at <= self.now + WARNING), None)

    @property
    def overdue(self) -> bool:
        return self.sign_on.duty.ends_at <= self.now


def covers_of(sign_ons: Iterable[SignOn]) -> list[CoverOnDuty]:
    found = list(sign_ons)
    people = {sign_on.person_id for sign_on in found}
    entries, known, now = _entries(people), histories(people), timezone.now()
    return [
        CoverOnDuty(
            each, gaps_from(each.at, known[each.person_id], entries[each.person_id], each.duty.cadre), now
        )
        for each in found
    ]


def _entries(person_ids: Collection[int]) -> dict[int, list[Entered]]:
    """Unlike a history, these keep voided certificates, and an extension counts only once it was entered."""
    found: dict[int, list[Entered]] = defaultdict(list)
    for batch in batches(person_ids):
        certificates = Certificate.objects.filter(person__in=batch).select_related("revocation", "voiding")
        for each in certificates.prefetch_related("extensions"):
            grants = [
                Grant(max(one.signed_at, one.entered_at), one.last_day) for one in each.extensions.all()
            ]
            revoked_at = each.revocation.at if hasattr(each, "revocation") else None
            voided_at = each.voiding.at if hasattr(each, "voiding") else FOR_EVER
            term = Term(each.pk, each.cadre, each.starts_at, each.last_day, revoked_at, grants)
            found[each.person_id].append(Entered(term, each.entered_at, voided_at))
    return found
