"""Who is asking, as far as the network can tell."""

from ipaddress import IPv6Address, ip_address, ip_network

from django.conf import settings
from django.http import HttpRequest


def client_address(request: HttpRequest) -> str:
    """Each proxy adds its caller to the end of X-Forwarded-For. What stands before that is anyone's word."""
    hops = request.headers.get("X-Forwarded-For", "").split(",")
    forwarded = _address(hops[-settings.PROXIES]) if 0 < settings.PROXIES <= len(hops) else ""
    return forwarded or _address(request.META.get("REMOTE_ADDR", ""))


def _address(text: str) -> str:
    try:
        address = ip_address(_without_port(text.strip()))
    except ValueError:
        return ""
    if isinstance(address, IPv6Address):
        # One subscriber has a whole /64 to choose from.
        return str(address.ipv4_mapped or ip_network((int(address), 64), strict=False))
    return str(address)


def _without_port(text: str) -> str:
    if text.startswith("["):
        return text[1:].partition("]")[0]
    return text.partition(":")[0] if text.count(":") == 1 else text
