"""Handing one SMS to the gateway that `SMS_URL` names, through Apprise."""

import logging
import re
from collections.abc import Sequence
from http import HTTPStatus
from urllib.parse import quote

from django.conf import settings

from core.notices.delivery.transport import ChannelDown, NotSent, Refused
from core.notices.models import Failure

# Apprise gives only yes or no. The cause is in its log, with numbers and names that must stay out of ours.
_its_log = logging.getLogger("apprise")
_its_log.setLevel(logging.DEBUG)
_its_log.propagate = False

_STATUS = re.compile(r"error=(\d{3})")
_OF_THIS_MESSAGE = (HTTPStatus.BAD_REQUEST, HTTPStatus.GONE, HTTPStatus.UNPROCESSABLE_ENTITY)


def post(number: str, text: str, *, template: str, variables: Sequence[str]) -> None:
    """Returns only if the gateway took it."""
    # Slow to load, and only a worker needs it.
    import apprise

    first, second, *_rest = *variables, "", ""
    values = {"to": number.removeprefix("+"), "template": template, "var1": first, "var2": second}
    url = re.sub(r"\{(\w+)\}", lambda place: quote(values.get(place[1], place[0]), safe=""), settings.SMS_URL)
    if (service := apprise.Apprise.instantiate(url)) is None:
        raise ChannelDown(Failure.SET_UP, "SMS_URL")
    # Its own 4 seconds would give up on many an SMS that then goes, and so send it twice.
    service.socket_connect_timeout = service.socket_read_timeout = settings.SMS_TIMEOUT
    with apprise.Apprise(service).notify(text, log_level=logging.DEBUG) as result:
        if result.status == apprise.AppriseResultStatus.TIMEOUT:
            raise ChannelDown(Failure.SILENT)
        if not result:
            raise _cause([(entry.level, entry.message) for entry in result.logs()])


def _cause(log: list[tuple[str, str]]) -> NotSent:
    warnings = " ".join(message for level, message in log if level != "DEBUG")
    if found := _STATUS.search(warnings):
        return _of_status(int(found[1]))
    if lost := next((message for _level, message in log if message.startswith("Socket Exception")), ""):
        # Once the request is written, the gateway may have acted on it.
        unanswered = "Read timed out" in lost or "Connection aborted" in lost
        return ChannelDown(Failure.SILENT if unanswered else Failure.DOWN)
    return NotSent()


def _of_status(status: int) -> NotSent:
    detail = f"HTTP {status}"
    if status in _OF_THIS_MESSAGE:
        return Refused(detail=detail)
    if status == HTTPStatus.TOO_MANY_REQUESTS:
        return ChannelDown(Failure.BUSY, detail)
    if status in (HTTPStatus.REQUEST_TIMEOUT, HTTPStatus.GATEWAY_TIMEOUT):
        return ChannelDown(Failure.SILENT, detail)
    return ChannelDown(Failure.DOWN if status >= 500 else Failure.SET_UP, detail)
