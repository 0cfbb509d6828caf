"""The life of a sign-in: when it is complete, and when it ends."""

from collections.abc import Callable
from datetime import UTC, datetime, timedelta
from typing import Any

from django.contrib import messages
from django.contrib.auth import HASH_SESSION_KEY, logout, user_logged_in
from django.contrib.auth.models import AnonymousUser
from django.contrib.sessions.backends.base import UpdateError
from django.dispatch import receiver
from django.http import HttpRequest, HttpResponse
from django.utils import timezone
from django.utils.translation import gettext as _

from core.outages import brief_wait, outage_behind
from core.staff.models import Person

OFFICER_IDLE = timedelta(minutes=30)
STAFF_IDLE = timedelta(hours=2)
LONGEST = timedelta(hours=12)
FRESH = timedelta(minutes=5)
# Activity is noted this many times in an idle limit at most, so few requests write to the session.
_NOTES = 15
# Long enough for an ordinary write to end, and too short to hold up a page.
_RENEWAL_WAIT_MS = 250
_BEGAN, _SEEN, _KEPT_UNTIL, _VERIFIED = "began", "seen", "kept_until", "second_factor_given"


@receiver(user_logged_in)
def _begin(request: HttpRequest, **_signal: Any) -> None:
    request.session[_BEGAN] = request.session[_SEEN] = timezone.now().timestamp()
    request.session[_VERIFIED] = False


def mark_verified(request: HttpRequest) -> None:
    request.session.cycle_key()
    request.session[_VERIFIED] = True


def keep_this_one(request: HttpRequest, person: Person) -> None:
    """Lets this sign-in outlive the ending of all the person's others."""
    request.session[HASH_SESSION_KEY] = person.get_session_auth_hash()


def is_fresh(request: HttpRequest) -> bool:
    """The password was given so lately that it need not be asked for again."""
    return timedelta() <= timezone.now() - _noted(request, _BEGAN) <= FRESH


def keep_until(request: HttpRequest, moment: datetime) -> None:
    """Until then the sign-in does not end by time, and no request writes to the session to renew it."""
    request.session[_KEPT_UNTIL] = max(moment, _noted(request, _KEPT_UNTIL)).timestamp()
    needed = int((moment - timezone.now()).total_seconds())
    if request.session.get_expiry_age() < needed:
        request.session.set_expiry(needed)


def half_signed_in(request: HttpRequest) -> Person | None:
    """Whoever has given their password, and still owes their second factor."""
    return getattr(request, "half_signed_in", None)


def _noted(request: HttpRequest, key: str) -> datetime:
    return datetime.fromtimestamp(request.session.get(key, 0), UTC)


def _end_or_renew(request: HttpRequest, idle: timedelta) -> None:
    now, kept_until = timezone.now(), _noted(request, _KEPT_UNTIL)
    quiet = now - _noted(request, _SEEN)
    if now >= kept_until and (quiet > idle or now - _noted(request, _BEGAN) > LONGEST):
        request.timed_out = request.user.pk  # type: ignore[attr-defined]
        logout(request)
        messages.info(request, _("You were signed out, to keep your account safe. Sign in again."))
    elif quiet > idle / _NOTES and now + idle > kept_until:
        _renew(request, now)


def _renew(request: HttpRequest, now: datetime) -> None:
    """A busy database leaves the older time in place, which can only end the sign-in sooner."""
    request.session[_SEEN] = now.timestamp()
    try:
        with brief_wait(_RENEWAL_WAIT_MS):
            request.session.save()
    except UpdateError as error:
        if not outage_behind(error):
            # Signed out meanwhile. Django's own save finds the same, and refuses the request.
            return
    request.session.modified = False


class SignInMiddleware:
    """Someone who owes their second factor is an outsider to every page and API route behind this."""

    def __init__(self, get_response: Callable[[HttpRequest], HttpResponse]) -> None:
        self.get_response = get_response

    def __call__(self, request: HttpRequest) -> HttpResponse:
        if request.session.session_key and request.user.is_authenticated:
            self._check(request, request.user)
        return self.get_response(request)

    def _check(self, request: HttpRequest, person: Any) -> None:
        """The person comes from `Backend`, with its two annotations."""
        _end_or_renew(request, OFFICER_IDLE if person.is_officer else STAFF_IDLE)
        if (
            request.user.is_authenticated
            and person.needs_second_factor
            and not request.session.get(_VERIFIED)
        ):
            request.half_signed_in = person  # type: ignore[attr-defined]
            request.user = AnonymousUser()
