"""Limits on how often something may be tried."""

from dataclasses import dataclass
from datetime import UTC, datetime

from django.db.models import F
from django.utils import timezone
from django.utils.crypto import salted_hmac

from core.throttle.models import Tally

_MARK_LENGTH = 24


@dataclass(frozen=True)
class Limit:
    """So many tries in each period of so many seconds. Periods follow the clock, not the first try."""

    name: str
    tries: int
    seconds: int
    # The tallies of one group are found by the start of their keys, whoever tried.
    group: str = ""
    # The seconds by which that clock is ahead of UTC.
    ahead: int = 0

    def take(self, who: str) -> int:
        """Counts a try. Gives 0 if it may go ahead, and otherwise the seconds to wait."""
        now, wait, key = self._period(who)
        tally, new = Tally.objects.get_or_create(
            key=key, defaults={"ends_at": datetime.fromtimestamp(now + wait, UTC)}
        )
        if new:
            Tally.objects.filter(ends_at__lte=datetime.fromtimestamp(now, UTC)).delete()
        # Someone already over the limit costs no write, so a flood does not hold up other writers.
        if tally.count >= self.tries:
            return wait
        # One statement tests and counts, so two servers cannot both take the last try.
        taken = Tally.objects.filter(key=key, count__lt=self.tries).update(count=F("count") + 1)
        return 0 if taken else wait

    def wait(self, who: str) -> int:
        """What `take` would give, with nothing counted."""
        _now, wait, key = self._period(who)
        return wait if Tally.objects.filter(key=key, count__gte=self.tries).exists() else 0

    def give_back(self, who: str) -> None:
        _now, _wait, key = self._period(who)
        Tally.objects.filter(key=key, count__gt=0).update(count=F("count") - 1)

    def _period(self, who: str) -> tuple[int, int, str]:
        """The present second, the seconds left in its period, and the key of the tally."""
        now = int(timezone.now().timestamp())
        wait = self.seconds - (now + self.ahead) % self.seconds
        key = salted_hmac(self.name, f"{now + wait} {who}", algorithm="sha256").hexdigest()
        return now, wait, _mark(self.group) + key[_MARK_LENGTH:] if self.group else key


def forget(group: str) -> None:
    Tally.objects.filter(key__startswith=_mark(group)).delete()


def _mark(group: str) -> str:
    return salted_hmac("group of tallies", group, algorithm="sha256").hexdigest()[:_MARK_LENGTH]
