"""The person, the keeper and the TI each get one notice for an event, however many duties it touches."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from datetime import timedelta
from uuid import uuid4

from django.db.models import Max, Q, prefetch_related_objects
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from competency.requirements.registry import REASONS
from competency.requirements.rules import FOR_EVER, Work
from competency.requirements.service_record import service_records
from competency.roster.models import Breach, Duty
from competency.roster.rules import State
from competency.roster.stations.permissions import WRITERS
from core.batches import batches
from core.notices.kinds import Kind
from core.notices.models import Notice
from core.notices.services import compose, deliver
from core.notices.sms_texts import Sms, named
from core.staff.authority import Officers
from core.staff.models import Person


def _stop_is_over(notices: Sequence[Notice]) -> Iterator[Notice]:
    """A duty that is blocked again later has a later time, and so keeps no old notice alive."""
    stopped = _stopped_duties({each.about_id for each in notices if each.about_id})
    records = service_records(
        each.recipient_id
        for each in notices
        if each.recipient_id == each.about_id and stopped[each.recipient_id]
    )
    for notice in notices:
        if notice.about_id is None:
            continue
        told = [
            duty for duty in stopped[notice.about_id] if (duty.blocked_at or FOR_EVER) <= notice.created_at
        ]
        if notice.about_id == notice.recipient_id:
            # A relief does not make them fit, so their own stands until the gate would let them work.
            holds = any(records[duty.person_id].first_gap(_rest_of(duty)) for duty in told)
        else:
            holds = any(_needs_relief(duty, notice) for duty in told)
        if not holds:
            yield notice


def _stopped_duties(people: set[int]) -> dict[int, list[Duty]]:
    """Those to come, and any that is still being worked without cover."""
    overrun = Breach.objects.filter(person__among=people, ends_at=None).values("sign_on__duty")
    duties = Duty.objects.filter(person__among=people, state__in=[State.BLOCKED, State.RELIEVED])
    found = defaultdict(list)
    for duty in duties.filter(Q(ends_at__gt=timezone.now()) | Q(pk__in=overrun)):
        found[duty.person_id].append(duty)
    return found


def _rest_of(duty: Duty) -> Work:
    now = timezone.now()
    return Work(
        duty.cadre, max(duty.starts_at, now), max(duty.ends_at, now + timedelta(seconds=1)), duty.station_id
    )


def _needs_relief(duty: Duty, notice: Notice) -> bool:
    return duty.state == State.BLOCKED and (
        notice.code == BLOCKED.code or duty.starts_at <= notice.created_at
    )


def _is_stopped_again(notices: Sequence[Notice]) -> list[Notice]:
    theirs = Duty.objects.filter(person__among={each.about_id for each in notices if each.about_id})
    latest = dict(
        theirs.exclude(blocked_at=None).order_by().values_list("person").annotate(Max("blocked_at"))
    )
    return [each for each in notices if latest.get(each.about_id, each.created_at) > each.created_at]


_BY_SMS = Sms("stopped", named("person", "day"))
BLOCKED = Kind(
    "roster.blocked",
    _("%(person)s is not cleared (%(reason)s). Duties stopped: %(count)s, the first on %(day)s."),
    {"reason": REASONS},
    urgent=True,
    ends_when=_stop_is_over,
    outside=_("%(person)s is not cleared. Duties stopped: %(count)s, the first on %(day)s."),
    sms=_BY_SMS,
)
# It speaks of the roster only: the person may never have signed on.
RELIEF_NOW = Kind(
    "roster.relief_now",
    _(
        "%(person)s is not cleared (%(reason)s) for a duty that is under way at %(station)s. A "
        "reliever must be arranged at once. Duties stopped: %(count)s."
    ),
    {"reason": REASONS},
    urgent=True,
    ends_when=_stop_is_over,
    outside=_(
        "%(person)s is not cleared for a duty that is under way at %(station)s. "
        "A reliever must be arranged at once."
    ),
    sms=_BY_SMS,
)
RESTORED = Kind(
    "roster.restored",
    _("%(person)s is cleared for train duty again. Duties restored: %(count)s, the first on %(day)s."),
    ends_when=_is_stopped_again,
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
