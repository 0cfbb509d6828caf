from datetime import UTC, datetime

import pytest
import time_machine

from core.throttle.clients import client_address
from core.throttle.limits import Limit
from core.throttle.models import Tally


def test_tries_are_counted_for_each_caller_limit_and_period(db):
    limit = Limit("test", tries=2, seconds=60)
    with time_machine.travel(datetime(2027, 3, 9, 6, 0, 15, tzinfo=UTC), tick=False) as clock:
        assert [limit.take("a") for _ in range(4)] == [0, 0, 45, 45]
        assert limit.take("b") == Limit("other", tries=2, seconds=60).take("a") == 0
        clock.shift(45)
        assert limit.take("a") == 0
    assert Tally.objects.count() == 1


@pytest.mark.parametrize(
    ("proxies", "forwarded", "expected"),
    [
        (0, "203.0.113.5", "192.0.2.1"),
        (1, "198.51.100.9, 203.0.113.5", "203.0.113.5"),
        (2, "198.51.100.9, 203.0.113.5, 192.0.2.7", "203.0.113.5"),
        (2, "203.0.113.5", "192.0.2.1"),
        (1, "", "192.0.2.1"),
        (1, "unknown", "192.0.2.1"),
        (1, "203.0.113.5:4711", "203.0.113.5"),
        (1, "::ffff:203.0.113.5", "203.0.113.5"),
        (1, "[2001:db8:1:2:3::4]:4711", "2001:db8:1:2::/64"),
    ],
)
def test_only_the_stated_proxies_are_believed(rf, settings, proxies, forwarded, expected):
    settings.PROXIES = proxies
    assert client_address(rf.get("/", REMOTE_ADDR="192.0.2.1", HTTP_X_FORWARDED_FOR=forwarded)) == expected
