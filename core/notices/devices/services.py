from django.conf import settings
from django.db import transaction
from django.db.models import Q
from django.utils.translation import get_language
from django.utils.translation import gettext as _

from core.errors import Refusal
from core.notices.devices import rules
from core.notices.models import PUSH, Device
from core.staff.models import Person

MOST_DEVICES = 10


@transaction.atomic
def subscribe(
    *, actor: Person, endpoint: str, p256dh: str, auth: str, name: str = "", browser: str = ""
) -> Device:
    """A browser serves one person, so this ends whatever it had before."""
    if not rules.is_allowed(endpoint, settings.PUSH_HOSTS):
        message = _(
            "This browser uses a push service that is not allowed here. Try Chrome, or ask an administrator."
        )
        raise Refusal("unknown_push_service", message, field="endpoint")
    if not rules.are_keys(p256dh, auth):
        raise Refusal("bad_push_keys", _("The browser's keys cannot be read. Try again."), field="p256dh")
    same = Q(endpoint=endpoint) | Q(browser=browser) if browser else Q(endpoint=endpoint)
    Device.objects.filter(same).exclude(person=actor, endpoint=endpoint).delete()
    details = {"p256dh": p256dh, "auth": auth, "name": name, "browser": browser, "language": get_language()}
    device, _is_new = Device.objects.update_or_create(person=actor, endpoint=endpoint, defaults=details)
    oldest = list(actor.devices.order_by("-pk").values_list("pk", flat=True)[MOST_DEVICES:])
    Device.objects.filter(pk__in=oldest).delete()
    actor.opt_outs.filter(channel=PUSH).delete()
    return device


def unsubscribe(*, actor: Person, device_id: int) -> None:
    actor.devices.filter(pk=device_id).delete()
