"""Noting, once, that someone is uncovered."""

from collections.abc import Iterable
from datetime import datetime

from django.db.models import Exists, OuterRef
from django.utils import timezone

from competency.certificates.models import Flag, Standing
from competency.certificates.models.standing import StandingQuerySet
from core.audit import ledger
from core.audit.ledger import System
from core.batches import batches
from core.staff.models import Actor


def unflagged_lapses() -> StandingQuerySet:
    flagged = Flag.objects.filter(
        person=OuterRef("person"),
        cadre=OuterRef("cadre"),
        cause=Flag.Cause.LAPSE,
        since=OuterRef("expires_at"),
    )
    return Standing.objects.in_service().filter(
        ~Exists(flagged), expires_at__lte=timezone.now(), revoked=False
    )


@ledger.writing()
def flag_lapses() -> list[Standing]:
    """Flags those whose cover has run out since the last call, and gives them."""
    lapsed = list(unflagged_lapses().select_related("person__place__parent__parent", "certificate"))
    flags = [
        Flag(person=standing.person, cadre=standing.cadre, cause=Flag.Cause.LAPSE, since=standing.expires_at)
        for standing in lapsed
        if standing.expires_at
    ]
    ledger.create_all(flags, "lapse.flagged", System.JOB)
    return lapsed


@ledger.writing()
def flag_duties(*, actor: Actor, uncovered: Iterable[tuple[int, str, datetime]]) -> None:
    """Takes the person's id, the cadre and the first uncovered moment of each blocked or refused duty."""
    for batch in batches(set(uncovered)):
        known = Flag.objects.filter(cause=Flag.Cause.DUTY, person__in={person_id for person_id, *_ in batch})
        new = set(batch) - set(known.values_list("person", "cadre", "since"))
        flags = [
            Flag(person_id=pk, cadre=cadre, cause=Flag.Cause.DUTY, since=at) for pk, cadre, at in sorted(new)
        ]
        ledger.create_all(flags, "gap.flagged", actor)
