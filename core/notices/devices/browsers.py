"""A cookie marks the browser that subscribed. It outlives a sign-in, as the subscription does."""

import hashlib
from datetime import timedelta

from django.conf import settings
from django.http import HttpRequest, HttpResponse

COOKIE = "device"
# The most that browsers allow.
_LASTS = timedelta(days=400)


def digest(token: str) -> str:
    return token and hashlib.sha256(token.encode()).hexdigest()


def mark_of(request: HttpRequest) -> str:
    """Empty for a browser that has never subscribed."""
    return digest(request.COOKIES.get(COOKIE, ""))


def mark(response: HttpResponse, token: str) -> None:
    response.set_cookie(COOKIE, token, max_age=_LASTS, secure=settings.HTTPS, httponly=True, samesite="Lax")
