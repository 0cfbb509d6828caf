"""Appointments that go with a posting: a transfer ends them, and correcting the transfer gives them back."""

from collections.abc import Sequence
from datetime import datetime

from django.db.models import QuerySet
from django.utils import timezone

from core.audit import ledger
from core.audit.models import Entry
from core.batches import batches
from core.dates import today
from core.errors import Refusal
from core.staff.models import Actor, Appointment, Place, Posting
from core.staff.models.place import lineage_ids
from core.staff.roles import PlaceKind
from core.staff.services.appointments import ENDED_BY_TRANSFER, appoint


def left_behind(held: Appointment, old: int | None, new: Place) -> bool:
    """One over the new place stays. So does one at an institute, for a visitor who was never posted there."""
    if old is None or held.place is None or held.place_id in lineage_ids(new):
        return False
    return held.place.kind != PlaceKind.INSTITUTE or held.place_id == old


def end_left_behind(*, actor: Actor, people: Sequence[int], at: datetime | None = None) -> None:
    """For people whose new posting has just been entered. What they signed up to now stays good."""
    for batch in batches(people):
        theirs = Appointment.objects.not_ended().filter(person__among=batch)
        for held in theirs.select_related("place", "person"):
            new, *earlier = held.person.postings.all()[:2]
            if earlier and left_behind(held, earlier[0].place_id, new.place):
                held.ended_at = at or timezone.now()
                ledger.save(held, ENDED_BY_TRANSFER, actor)


def give_back(*, actor: Actor, posting: Posting, old: int | None) -> None:
    """Makes afresh what the posting ended, and would not have ended had it been entered rightly."""
    for held in _ended_since(posting):
        if not left_behind(held, old, posting.place):
            try:
                appoint(
                    actor=actor,
                    person=posting.person,
                    role=held.role,
                    place=held.place,
                    first_day=max(held.first_day, today()),
                    last_day=held.last_day,
                )
            except Refusal:
                # It has run out or been given again meanwhile. The review names only those that return.
                continue


def _ended_since(posting: Posting) -> QuerySet[Appointment]:
    entries = Entry.objects.filter(about_id=posting.person_id)
    added = Entry.objects.filter(subject=Posting._meta.label_lower, subject_id=posting.pk).order_by("number")
    ended = entries.filter(action=ENDED_BY_TRANSFER, number__gt=added.values("number")[:1])
    return Appointment.objects.filter(pk__in=ended.values("subject_id")).select_related("place")
