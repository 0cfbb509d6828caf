"""The person, the keeper and the TI each get one notice for an event, however many duties it touches."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from uuid import uuid4

from django.db.models import prefetch_related_objects
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from competency.requirements.registry import REASONS
from competency.roster.models import Duty
from competency.roster.stations.permissions import WRITERS
from core.batches import batches
from core.notices.kinds import Kind
from core.notices.models import Notice
from core.notices.services import compose, deliver
from core.staff.authority import Officers
from core.staff.models import Person

BLOCKED = Kind(
    "roster.blocked",
    _("%(person)s has no cover (%(reason)s). Duties blocked: %(count)s, the first on %(day)s."),
    {"reason": REASONS},
    urgent=True,
)
# It speaks of the roster only: the person may never have signed on.
RELIEF_NOW = Kind(
    "roster.relief_now",
    _(
        "%(person)s has no cover (%(reason)s) for a duty that is under way at %(station)s. "
        "Relief must be arranged at once. Duties blocked: %(count)s."
    ),
    {"reason": REASONS},
    urgent=True,
)
RESTORED = Kind(
    "roster.restored", _("%(person)s is covered again. Duties restored: %(count)s, the first on %(day)s.")
)


def tell_of_duties(*, blocked: Sequence[Duty], restored: Sequence[Duty]) -> set[tuple[int, int]]:
    """Gives the ids of each reader who was told of a block, and of the person blocked."""
    if not (blocked or restored):
        return set()
    for batch in batches([*blocked, *restored]):
        prefetch_related_objects(batch, "person", "station__parent__parent")
    officers = Officers()
    blocks = list(_by_reader(blocked, officers))
    deliver(
        _notice(RELIEF_NOW if duties[0].under_way else BLOCKED, reader, duties) for reader, duties in blocks
    )
    deliver(_notice(RESTORED, reader, duties) for reader, duties in _by_reader(restored, officers))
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
