"""What is due to whom. Each function commits before it returns, so no lock is held while mail is sent."""

from collections.abc import Iterator
from contextlib import contextmanager

from django.db import transaction
from django.db.models import F, Min, Q
from django.utils import timezone

from core.batches import batches
from core.dates import today
from core.notices.kinds import Kind
from core.notices.mail import rules
from core.notices.mail.letters import Letter
from core.notices.models import Mailbox, Notice
from core.staff.models import Person
from core.staff.models.reach import in_service


def drop_unwanted() -> None:
    """What has been read, is too old, or has nobody to go to."""
    wanted = Q(
        in_service("recipient__"),
        read_at=None,
        created_at__gt=timezone.now() - rules.GIVE_UP_AFTER,
        recipient__email__gt="",
        recipient__disabled=False,
    )
    outbox = Notice.objects.in_outbox()
    unwanted = outbox.exclude(pk__in=outbox.still_theirs().filter(wanted).values("pk"))
    # Looked for first, so that an idle run writes nothing.
    if unwanted.exists():
        unwanted.update(mail_due_at=None)


def readers_due() -> list[int]:
    """Those with urgent news first, then those who have waited longest."""
    due = Notice.objects.filter(mail_due_at__lte=timezone.now()).order_by().values("recipient")
    urgent = Q(code__in=Kind.urgent_codes())
    waits = due.annotate(since=Min("mail_due_at"), urgent_since=Min("mail_due_at", filter=urgent))
    return [row["recipient"] for row in waits.order_by(F("urgent_since").asc(nulls_last=True), "since")]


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


def next_letter(reader_id: int) -> Letter | None:
    """Needs the claim."""
    now = timezone.now()
    waiting = Notice.objects.in_outbox().still_theirs().unread().filter(recipient=reader_id).order_by("pk")
    due = list(waiting.filter(mail_due_at__lte=now))
    if not due:
        return None
    reader = Person.objects.select_related("mailbox").get(pk=reader_id)
    urgent_codes = Kind.urgent_codes()
    urgent = [notice for notice in due if notice.code in urgent_codes]
    if not reader.appointments.in_force().exists():
        return Letter(reader, (urgent or due)[:1])
    if urgent:
        return Letter(reader, urgent)
    due_at = rules.digest_due(min(notice.created_at for notice in due), reader.mailbox.last_digest_on)
    if due_at > now:
        _update(due, mail_due_at=due_at)
        return None
    return Letter(reader, list(waiting.exclude(code__in=urgent_codes)), is_digest=True)


@transaction.atomic
def mark_sent(letter: Letter) -> None:
    _update(letter.notices, mail_due_at=None, mailed_at=timezone.now())
    if letter.is_digest:
        Mailbox.objects.filter(reader=letter.reader).update(last_digest_on=today())


def mark_failed(letter: Letter) -> None:
    failures = 1 + max(notice.mail_failures for notice in letter.notices)
    _update(letter.notices, mail_due_at=timezone.now() + rules.wait_after(failures), mail_failures=failures)


@transaction.atomic
def mark_refused(letter: Letter) -> None:
    _update(letter.notices, mail_due_at=None, mail_failures=F("mail_failures") + 1)
    Mailbox.objects.filter(reader=letter.reader).update(refused_address=letter.reader.email)


def retry_at_new_addresses() -> None:
    for mailbox in Mailbox.objects.exclude(refused_address="").exclude(refused_address=F("reader__email")):
        refused = Notice.objects.unread().filter(recipient=mailbox.pk, mailed_at=None, mail_failures__gt=0)
        with transaction.atomic():
            refused.update(mail_due_at=timezone.now())
            Mailbox.objects.filter(pk=mailbox.pk).update(refused_address="")


def _update(notices: list[Notice], **values: object) -> None:
    for batch in batches(notice.pk for notice in notices):
        Notice.objects.filter(pk__in=batch).update(**values)
