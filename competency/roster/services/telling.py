"""The person, the keeper and the TI each get one notice for an event, however many duties it touches."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from uuid import uuid4

from django.db.models import prefetch_related_objects
from django.urls import reverse

from competency.certificates.models import Standing
from competency.roster import notices
from competency.roster.models import Duty
from competency.roster.permissions import WRITERS
from core.batches import batches
from core.notices.kinds import Kind
from core.notices.models import Notice
from core.notices.services import compose, deliver
from core.staff.authority import Officers
from core.staff.models import Person


def tell_of_duties(*, blocked: Sequence[Duty], restored: Sequence[Duty]) -> set[tuple[int, int]]:
    """Gives the ids of each reader who was told of a block, and of the person blocked."""
    if not (blocked or restored):
        return set()
    for batch in batches([*blocked, *restored]):
        prefetch_related_objects(batch, "person", "station__parent__parent")
    officers = Officers()
    blocks = list(_by_reader(blocked, officers))
    deliver(
        _notice(notices.RELIEF_NOW if duties[0].under_way else notices.BLOCKED, reader, duties)
        for reader, duties in blocks
    )
    deliver(_notice(notices.RESTORED, reader, duties) for reader, duties in _by_reader(restored, officers))
    return {(reader.pk, duties[0].person_id) for reader, duties in blocks}


def _by_reader(duties: Sequence[Duty], officers: Officers) -> Iterator[tuple[Person, list[Duty]]]:
    """Each reader with the duties of one person that concern them, soonest first."""
    grouped = defaultdict(list)
    for duty in sorted(duties, key=lambda duty: duty.starts_at):
        for reader in {duty.person, *officers.over(duty.station, *WRITERS)}:
            grouped[reader, duty.person_id].append(duty)
    return ((reader, theirs) for (reader, _person_id), theirs in grouped.items())


def _notice(kind: Kind, reader: Person, duties: list[Duty]) -> Notice:
    first = duties[0]
    link = reverse("roster:mine") if reader == first.person else first.get_absolute_url()
    facts = {"person": first.person, "station": first.station.code, "day": first.day, "count": len(duties)}
    # A duty changes state once, under the lock, so each change is an event of its own.
    return compose(kind, [reader], event=uuid4(), link=link, reason=first.block_reason, **facts)[0]


def tell_of_lapses(lapsed: Sequence[Standing], *, but: Collection[tuple[int, int]]) -> None:
    """`but` are the readers who have just heard of it through a blocked duty."""
    if not lapsed:
        return
    officers = Officers()
    for batch in batches(lapsed):
        deliver(notice for standing in batch for notice in _lapse_notices(standing, officers, but))


def _lapse_notices(standing: Standing, officers: Officers, but: Collection[tuple[int, int]]) -> list[Notice]:
    person = standing.person
    readers = {person, *officers.over(person.place, *WRITERS)}
    return compose(
        notices.LAPSED,
        [reader for reader in readers if (reader.pk, person.pk) not in but],
        event=f"{person.pk} {standing.cadre} {standing.last_day}",
        link=person.get_absolute_url(),
        person=person,
        day=standing.last_day,
    )
