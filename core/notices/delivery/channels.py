"""Every channel by which a notice can go out."""

from core.notices.delivery.mail import Mail
from core.notices.delivery.sms import TextMessages
from core.notices.delivery.transport import Transport

TRANSPORTS: list[Transport] = [Mail(), TextMessages()]


def in_use() -> list[Transport]:
    return [transport for transport in TRANSPORTS if transport.is_set_up()]
