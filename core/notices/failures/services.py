from contextlib import suppress
from uuid import uuid4

from django.utils import timezone
from django.utils.translation import gettext as _

from core.errors import Refusal
from core.notices.delivery import channels, sending
from core.notices.delivery.transport import ChannelDown, Letter
from core.notices.models import Delivery, Notice
from core.notices.notices import TEST
from core.staff.authority import require_administrator
from core.staff.models import Person
from core.throttle.limits import Limit

_TESTS = Limit("test message", 20, 3600)


def send_test(*, actor: Person, channel: str) -> Delivery:
    """To the administrator's own address, at once and only once, by the way that every notice takes."""
    require_administrator(actor)
    transport = next((each for each in channels.in_use() if each.channel == channel), None)
    if not transport:
        raise Refusal(
            "not_set_up", _("No such channel is set up: %(name)s") % {"name": channel[:40]}, field="channel"
        )
    if not (address := transport.addresses(Person.objects.filter(pk=actor.pk)).get(actor.pk)):
        message = _(
            "A test goes to you. First add your own email address, mobile number or phone for this channel."
        )
        raise Refusal("no_address", message)
    if _TESTS.take(str(actor.pk)):
        raise Refusal("too_many_tests", _("That is too many tests. Try again in an hour."))
    # Read already, so the outbox never takes it up.
    notice = Notice.objects.create(recipient=actor, code=TEST.code, event=uuid4().hex, read_at=timezone.now())
    delivery = Delivery.objects.create(notice=notice, channel=channel)
    with suppress(ChannelDown), transport.connect() as send:
        sending.post(Letter(actor, [notice], False, channel, address), send)
    notice.deliveries.update(due_at=None, refused_address="")
    delivery.refresh_from_db()
    return delivery
