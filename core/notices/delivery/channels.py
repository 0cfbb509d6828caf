"""Every channel by which a notice can go out."""

from django.utils.translation import gettext_lazy as _

from core.notices.delivery.mail import Mail
from core.notices.delivery.push import Push
from core.notices.delivery.sms import TextMessages
from core.notices.delivery.transport import Transport
from core.notices.models import MAIL, PUSH, SMS

TRANSPORTS: list[Transport] = [Mail(), Push(), TextMessages()]
NAMES = {MAIL: _("Email"), PUSH: _("Phone notifications"), SMS: _("SMS")}


def in_use() -> list[Transport]:
    return [transport for transport in TRANSPORTS if transport.is_set_up()]
