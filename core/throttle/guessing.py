"""Limits on guessing a secret. Only wrong tries count."""

import logging
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from datetime import timedelta
from math import ceil

from django.utils import timezone
from django.utils.crypto import salted_hmac
from django.utils.translation import ngettext

from core.errors import Refusal
from core.throttle.limits import Limit, forget
from core.throttle.models import Tally

logger = logging.getLogger(__name__)

ACCOUNT_AT_ADDRESS = Limit("guesses at an account from an address", 5, 15 * 60)
# More than one address can spend in the hour, so that one stranger cannot shut an account everywhere.
ACCOUNT = Limit("guesses at an account", 25, 60 * 60)
ADDRESS = Limit("guesses from an address", 200, 15 * 60)
KNOWN_FOR = timedelta(days=60)


class TooManyTries(Refusal):
    def __init__(self, seconds: int) -> None:
        minutes = ceil(seconds / 60)
        message = ngettext(
            "Too many wrong tries. Wait %(minutes)s minute, then try again.",
            "Too many wrong tries. Wait %(minutes)s minutes, then try again.",
            minutes,
        )
        super().__init__("throttled", message % {"minutes": minutes})
        self.seconds = seconds


@contextmanager
def guess(secret: str, *, account: str, address: str) -> Iterator[None]:
    """Wraps the check of one kind of secret. The try is wrong if the block raises.

    It is counted beforehand, so that tries sent together gain nothing. Use it outside any transaction,
    whose rollback would undo the count.
    """
    known = salted_hmac("known at an address", f"{address} {account}", algorithm="sha256").hexdigest()
    group = f"{secret} {account}"
    limits = {
        replace(ACCOUNT_AT_ADDRESS, group=group): f"{address} {group}",
        replace(ACCOUNT, group=group): group,
    }
    # A station shares one address. Those who have got in from it are not held up by others' failures.
    if not Tally.objects.filter(key=known, ends_at__gt=timezone.now()).exists():
        limits[ADDRESS] = f"{secret} {address}"
    _take_all(limits)
    try:
        yield
    except Exception:
        logger.warning("A wrong try: %s", secret)
        raise
    for limit, who in limits.items():
        limit.give_back(who)
    Tally.objects.update_or_create(key=known, defaults={"ends_at": timezone.now() + KNOWN_FOR})


def forgive(secret: str, *, account: str) -> None:
    """Forgets the wrong tries at an account, from every address. An address's own count stays."""
    forget(f"{secret} {account}")


def _take_all(limits: dict[Limit, str]) -> None:
    if wait := max(limit.wait(who) for limit, who in limits.items()):
        raise TooManyTries(wait)
    for limit, who in limits.items():
        if wait := limit.take(who):
            raise TooManyTries(wait)
