"""One request to a browser's push service (RFC 8030), and what its reply means."""

from datetime import UTC, datetime, timedelta
from email.utils import parsedate_to_datetime
from urllib.parse import urlsplit

import requests
from django.conf import settings
from django.utils import timezone

from core.notices.delivery.transport import NotSent, Refused
from core.notices.devices import keys, rules
from core.notices.models import Device, Failure

TIMEOUT_SECONDS = 8
# How long the service keeps it for a phone with no signal. Older news would mislead.
_KEPT_FOR = timedelta(hours=6)
_SIGNED_FOR = timedelta(hours=12)
_SHORTEST_PAUSE, _LONGEST_PAUSE = timedelta(minutes=1), timedelta(days=1)


class Gone(Refused):
    """The browser has ended the subscription."""

    failure = Failure.GONE


class Busy(NotSent):
    def __init__(self, until: datetime, detail: str = "") -> None:
        super().__init__(Failure.BUSY, detail)
        self.until = until


def post(session: requests.Session, device: Device, payload: bytes, *, topic: str, urgent: bool) -> None:
    # The list of hosts may have changed since the address was saved.
    if not rules.is_allowed(device.endpoint, settings.PUSH_HOSTS):
        raise Refused(detail="DFCC_PUSH_HOSTS")
    body, headers = _sealed(device, payload)
    headers |= {
        "Content-Encoding": "aes128gcm",
        "Content-Type": "application/octet-stream",
        "TTL": str(int(_KEPT_FOR.total_seconds())),
        "Urgency": "high" if urgent else "normal",
        # After a time-out the first try may have arrived. The second then takes its place.
        "Topic": topic,
    }
    try:
        # pywebpush's own sending would follow a redirect, and read a reply of any length.
        reply = session.post(
            device.endpoint,
            body,
            headers=headers,
            timeout=TIMEOUT_SECONDS,
            allow_redirects=False,
            stream=True,
        )
    # The library's words would put the address, which is a secret, into the log.
    except requests.Timeout:
        raise NotSent(Failure.SILENT) from None
    except requests.RequestException as error:
        raise NotSent(Failure.DOWN, type(error).__name__) from None
    reply.close()
    _check(reply.status_code, reply.headers.get("Retry-After", ""))


def _sealed(device: Device, payload: bytes) -> tuple[bytes, dict[str, str]]:
    """The body, which only that browser can read, and our signature."""
    # They are slow to load, and web servers seldom need them.
    from py_vapid import Vapid
    from pywebpush import WebPusher

    subscription = {"endpoint": device.endpoint, "keys": {"p256dh": device.p256dh, "auth": device.auth}}
    claims = {
        "aud": f"https://{urlsplit(device.endpoint).netloc}",
        "sub": f"https://{settings.MAIL_DOMAIN}",
        "exp": int((timezone.now() + _SIGNED_FOR).timestamp()),
    }
    # The strict check refuses a site whose name has no dot.
    signer = Vapid(keys.private_key(), conf={"no-strict": True})
    return WebPusher(subscription).encode(payload)["body"], signer.sign(claims)


def _check(status: int, retry_after: str) -> None:
    detail = f"HTTP {status}"
    if 200 <= status < 300:
        return
    if status in (404, 410):
        raise Gone(detail=detail)
    # Edge's service says "too many requests" with 406.
    if status in (406, 429) or (status == 503 and retry_after):
        raise Busy(end_of_pause(retry_after, timezone.now()), detail)
    if status in (401, 403):
        raise NotSent(Failure.SET_UP, detail)
    if status >= 500 or status == 408:
        raise NotSent(Failure.DOWN, detail)
    raise Refused(detail=detail)


def end_of_pause(retry_after: str, now: datetime) -> datetime:
    """The header gives seconds or a date."""
    try:
        if retry_after.strip().isdecimal():
            pause = timedelta(seconds=min(int(retry_after), _LONGEST_PAUSE.total_seconds()))
        else:
            moment = parsedate_to_datetime(retry_after)
            pause = moment.replace(tzinfo=moment.tzinfo or UTC) - now
    except (ValueError, OverflowError):
        pause = _SHORTEST_PAUSE
    return now + min(max(pause, _SHORTEST_PAUSE), _LONGEST_PAUSE)
