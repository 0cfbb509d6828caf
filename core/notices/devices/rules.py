"""What a browser may hand us. Its push address is user input, and the server will call it."""

import re
from base64 import urlsafe_b64decode
from collections.abc import Iterable

from cryptography.hazmat.primitives.asymmetric import ec

# Of Chrome and most Android browsers, Chromium, Firefox, Safari and Edge.
KNOWN_HOSTS = (
    "fcm.googleapis.com",
    "jmt17.google.com",
    "updates.push.services.mozilla.com",
    "*.push.apple.com",
    "*.notify.windows.com",
)
LONGEST_ADDRESS = 2000
LONGEST_KEY = 100
# So narrow that no two parsers can find different hosts in it.
_ADDRESS = re.compile(
    r"https://(?P<host>[a-z0-9-]+(?:\.[a-z0-9-]+)*(?::[0-9]{1,5})?)/[\w.~%!$&'()*+,;=:@/?-]*", re.ASCII
)
_BASE64 = re.compile(r"[\w-]+={0,2}", re.ASCII)
_POINT_BYTES, _SECRET_BYTES = 65, 16
# The first that fits, since each browser also names those that it imitates.
_SYSTEMS = {
    "Android": "Android",
    "iPhone": "iPhone",
    "iPad": "iPad",
    "Windows": "Windows",
    "Mac": "Mac",
    "Linux": "Linux",
}
_BROWSERS = {
    "Edg": "Edge",
    "Samsung": "Samsung Internet",
    "Firefox": "Firefox",
    "Chrome": "Chrome",
    "Safari": "Safari",
}


def is_allowed(address: str, listed: Iterable[str] = ()) -> bool:
    """A host that names no port has only that of https."""
    found = _ADDRESS.fullmatch(address) if len(address) <= LONGEST_ADDRESS else None
    if not found:
        return False
    host = _plain(found["host"])
    return any(
        host.endswith(each[1:]) if each.startswith("*.") else host == each
        for each in map(_plain, (*KNOWN_HOSTS, *listed))
    )


def _plain(host: str) -> str:
    return host.strip().lower().removesuffix(":443")


def are_keys(p256dh: str, auth: str) -> bool:
    try:
        point = _decoded(p256dh)
        ec.EllipticCurvePublicKey.from_encoded_point(ec.SECP256R1(), point)
        return (len(point), len(_decoded(auth))) == (_POINT_BYTES, _SECRET_BYTES)
    except ValueError:
        return False


def _decoded(text: str) -> bytes:
    if len(text) > LONGEST_KEY or not _BASE64.fullmatch(text):
        raise ValueError
    return urlsafe_b64decode(text + "==")


def name_of(user_agent: str) -> str:
    """Enough for the owner to tell their devices apart."""
    parts = (
        next((name for mark, name in names.items() if mark in user_agent), "")
        for names in (_SYSTEMS, _BROWSERS)
    )
    return " · ".join(filter(None, parts))
