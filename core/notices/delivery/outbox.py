"""What is due to whom, by each channel. No lock is held while a letter is sent."""

from collections.abc import Iterator
from contextlib import contextmanager
from datetime import date

from django.db import transaction
from django.db.models import F, Min, Q
from django.utils import timezone

from core.dates import start_of, today
from core.notices.delivery import rules
from core.notices.delivery.mail import Mail
from core.notices.delivery.transport import Letter, NotSent, Refused, Transport
from core.notices.ending import end_untrue
from core.notices.kinds import Kind
from core.notices.models import MAIL, Delivery, DeliveryQuerySet, Mailbox, Notice
from core.staff.models import Person
from core.staff.models.reach import in_service

_BY_MAIL = Mail()


def drop_unwanted(channel: str = MAIL) -> None:
    """What has been read, has ended, is too old, or has nobody to go to."""
    wanted = Q(
        in_service("recipient__"),
        created_at__gt=timezone.now() - rules.GIVE_UP_AFTER,
        recipient__disabled=False,
    )
    kept = Notice.objects.in_outbox(channel).still_theirs().pending().filter(wanted)
    unwanted = Delivery.objects.waiting().filter(channel=channel).exclude(notice__in=kept.values("pk"))
    # Looked for first, so that an idle run writes nothing.
    if unwanted.exists():
        unwanted.update(due_at=None)


def readers_due(channel: str = MAIL) -> list[int]:
    """Those with urgent news first, then those who have waited longest."""
    due = Delivery.objects.due().filter(channel=channel).values("notice__recipient")
    urgent = Q(notice__code__in=Kind.urgent_codes())
    waits = due.annotate(since=Min("due_at"), urgent_since=Min("due_at", filter=urgent))
    in_turn = waits.order_by(F("urgent_since").asc(nulls_last=True), "since")
    return [row["notice__recipient"] for row in in_turn]


@contextmanager
def claim(reader_id: int) -> Iterator[bool]:
    """Says whether this worker alone may now write to the reader. The claim of a worker that died expires."""
    now = timezone.now()
    until = now + rules.CLAIM_LASTS
    Mailbox.objects.bulk_create([Mailbox(reader_id=reader_id)], ignore_conflicts=True)
    mailbox = Mailbox.objects.filter(reader=reader_id)
    won = mailbox.filter(Q(claimed_until=None) | Q(claimed_until__lte=now)).update(claimed_until=until)
    try:
        yield bool(won)
    finally:
        if won:
            mailbox.filter(claimed_until=until).update(claimed_until=None)


def next_letter(reader_id: int, transport: Transport = _BY_MAIL) -> Letter | None:
    """Needs the claim."""
    channel, theirs = transport.channel, Notice.objects.filter(recipient=reader_id)
    waiting = theirs.in_outbox(channel).still_theirs().pending().order_by("pk")
    end_untrue(waiting)
    due = list(waiting.filter(deliveries__in=Delivery.objects.due().filter(channel=channel)))
    if not due:
        return None
    address = transport.reach(Person.objects.filter(pk=reader_id)).get(reader_id)
    if not address:
        _deliveries(due, channel).update(due_at=None)
        return None
    reader = Person.objects.select_related("mailbox").get(pk=reader_id)
    urgent = [notice for notice in due if notice.code in Kind.urgent_codes()]
    if not urgent and (morning := rules.end_of_night(timezone.now())):
        _deliveries(due, channel).update(due_at=morning)
        return None
    if not transport.sends_digest_to(reader):
        return Letter(reader, (urgent or due)[:1], False, channel, address)
    if urgent:
        return Letter(reader, urgent, False, channel, address)
    due_at = rules.digest_due(min(notice.created_at for notice in due), _last_digest_on(reader, channel))
    if due_at > timezone.now():
        _deliveries(due, channel).update(due_at=due_at)
        return None
    return Letter(reader, list(waiting.exclude(code__in=Kind.urgent_codes())), True, channel, address)


def _last_digest_on(reader: Person, channel: str) -> date | None:
    """The mailbox has the day of the last by any channel, which holds up only those that sent one."""
    if not (day := reader.mailbox.last_digest_on):
        return None
    sent = Delivery.objects.filter(notice__recipient=reader, channel=channel, sent_at__gte=start_of(day))
    return day if sent.exclude(notice__code__in=Kind.urgent_codes()).exists() else None


@transaction.atomic
def mark_sent(letter: Letter) -> None:
    _deliveries(letter.notices, letter.channel).update(due_at=None, sent_at=timezone.now())
    if letter.is_digest:
        Mailbox.objects.filter(reader=letter.reader).update(last_digest_on=today())


def mark_failed(letter: Letter, cause: NotSent | None = None) -> None:
    deliveries = _deliveries(letter.notices, letter.channel)
    failures = 1 + max(deliveries.values_list("failures", flat=True))
    deliveries.update(
        due_at=timezone.now() + rules.wait_after(failures), failures=failures, **_why(cause or NotSent())
    )


def mark_refused(letter: Letter, cause: NotSent | None = None) -> None:
    deliveries = _deliveries(letter.notices, letter.channel)
    deliveries.update(
        due_at=None, failures=F("failures") + 1, refused_address=letter.address, **_why(cause or Refused())
    )


def _why(cause: NotSent) -> dict[str, object]:
    return {"failed_at": timezone.now(), "failure": cause.failure, "failure_detail": cause.detail[:100]}


def retry_at_new_addresses(transport: Transport = _BY_MAIL) -> None:
    refused = Delivery.objects.exclude(refused_address="").filter(
        channel=transport.channel, notice__created_at__gt=timezone.now() - rules.GIVE_UP_AFTER
    )
    if not (rows := list(refused.values_list("pk", "notice__recipient", "refused_address"))):
        return
    present = transport.reach(Person.objects.filter(pk__among={reader for _pk, reader, _old in rows}))
    if moved := [pk for pk, reader, old in rows if present.get(reader, old) != old]:
        refused.filter(pk__among=moved).update(due_at=timezone.now(), refused_address="")


def _deliveries(notices: list[Notice], channel: str) -> DeliveryQuerySet:
    return Delivery.objects.filter(channel=channel, notice__among=[notice.pk for notice in notices])
