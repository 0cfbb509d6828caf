from collections.abc import Iterable
from datetime import datetime

from django.conf import settings
from django.utils import timezone

from core.dates import show
from core.notices.kinds import Kind
from core.notices.models import Notice
from core.notices.offices import tie_to_offices
from core.staff.models import Person


def compose(
    kind: Kind, to: Iterable[Person], *, event: object, link: str = "", **data: object
) -> list[Notice]:
    """Notices to hand to `deliver`, for work that tells many people at once."""
    stored = {name: show(value) for name, value in data.items()}
    shared = {"code": kind.code, "event": str(event), "link": link, "data": stored}
    notices = [Notice(recipient=person, mail_due_at=_mail_due_at(person), **shared) for person in to]
    about = named if isinstance(named := data.get("person"), Person) else None
    for notice in notices:
        if kind.for_officers or (about and about.pk != notice.recipient_id):
            notice.by_office, notice.place_id = True, about.place_id if about else None
    return notices


def _mail_due_at(reader: Person) -> datetime | None:
    """Settled when the notice is made, so that setting up mail or entering an address sends no backlog."""
    return timezone.now() if settings.EMAIL_URL and reader.email else None


def deliver(notices: Iterable[Notice]) -> None:
    notices = list(notices)
    tie_to_offices([notice for notice in notices if notice.by_office])
    Notice.objects.bulk_create(notices, ignore_conflicts=True, batch_size=1000)


def tell(kind: Kind, to: Iterable[Person], *, event: object, link: str = "", **data: object) -> None:
    """Tells each person of an event once, however often it is called."""
    deliver(compose(kind, to, event=event, link=link, **data))


def mark_read(*, actor: Person, notice: Notice | None = None) -> None:
    """Marks one notice as read, or with none given, all of them."""
    unread = Notice.objects.visible_to(actor).unread()
    (unread.filter(pk=notice.pk) if notice else unread).update(read_at=timezone.now())
