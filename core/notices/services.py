from collections.abc import Iterable, Mapping

from django.db import transaction
from django.db.models import Max
from django.utils import timezone

from core.audit import acts, ledger
from core.dates import show
from core.notices.delivery import channels
from core.notices.delivery.transport import Transport
from core.notices.kinds import Kind
from core.notices.models import Delivery, Notice, NoticeQuerySet, OptOut
from core.notices.offices import tie_to_offices
from core.staff.models import Person
from core.staff.services.people import change_own_mobile


def compose(
    kind: Kind, to: Iterable[Person], *, event: object, link: str = "", **data: object
) -> list[Notice]:
    """Notices to hand to `deliver`, for work that tells many people at once."""
    stored = {name: show(value) for name, value in data.items()}
    shared = {"code": kind.code, "event": str(event), "link": link, "data": stored}
    about = named if isinstance(named := data.get("person"), Person) else None
    notices = [Notice(recipient=person, about=about, **shared) for person in to]
    for notice in notices:
        if kind.for_officers or (about and about.pk != notice.recipient_id):
            notice.by_office, notice.place_id = True, about.place_id if about else None
    return notices


def deliver(notices: Iterable[Notice]) -> None:
    """Puts them in their readers' inboxes, and the new ones in the outbox of each channel."""
    if not (notices := list(acts.noting(notices, "told"))):
        return
    tie_to_offices([notice for notice in notices if notice.by_office])
    readers = Person.objects.filter(pk__among={notice.recipient_id for notice in notices})
    # Settled when the notice is made, so that setting up a channel or giving an address sends no backlog.
    reach = {each: list(reached) for each in channels.in_use() if (reached := each.reach(readers))}
    with transaction.atomic(savepoint=False):
        # An insert that passes over repeats gives no ids, so the new rows are known as those after this one.
        last = Notice.objects.aggregate(last=Max("pk", default=0))["last"] if reach else 0
        Notice.objects.bulk_create(notices, ignore_conflicts=True, batch_size=1000)
        for transport, ids in reach.items():
            _queue(transport, Notice.objects.filter(pk__gt=last, recipient__among=ids))


def _queue(transport: Transport, new: NoticeQuerySet) -> None:
    channel, now = transport.channel, timezone.now()
    deliveries = [
        Delivery(notice_id=pk, channel=channel, due_at=now)
        for pk, code in transport.picks(new).values_list("pk", "code")
        if transport.carries(Kind.named(code))
    ]
    Delivery.objects.bulk_create(deliveries, ignore_conflicts=True, batch_size=1000)


def tell(kind: Kind, to: Iterable[Person], *, event: object, link: str = "", **data: object) -> None:
    """Tells each person of an event once, however often it is called."""
    deliver(compose(kind, to, event=event, link=link, **data))


def mark_read(*, actor: Person, notice: Notice | None = None) -> None:
    """Marks one notice as read, or with none given, all of them."""
    unread = Notice.objects.visible_to(actor).unread()
    (unread.filter(pk=notice.pk) if notice else unread).update(read_at=timezone.now())


@ledger.writing()
def choose_channels(*, actor: Person, wanted: Mapping[str, bool], mobile: str | None = None) -> None:
    """Their own, by the channel's name. What is not given stays as it is."""
    if mobile is not None:
        change_own_mobile(actor=actor, mobile=mobile)
    actor.opt_outs.filter(channel__in=[channel for channel, on in wanted.items() if on]).delete()
    off = [OptOut(reader=actor, channel=channel) for channel, on in wanted.items() if not on]
    OptOut.objects.bulk_create(off, ignore_conflicts=True)


def channels_of(reader: Person) -> dict[str, bool]:
    """Each channel that is set up, and whether they want it."""
    off = set(reader.opt_outs.values_list("channel", flat=True))
    return {transport.channel: transport.channel not in off for transport in channels.in_use()}
