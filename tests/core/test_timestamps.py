from datetime import UTC, datetime

import pytest

from core.dates import INDIA
from core.staff.models import Person


@pytest.mark.parametrize(
    "moment",
    [
        datetime(2027, 3, 9, 0, 0, tzinfo=INDIA),
        datetime(2027, 3, 9, 23, 59, 59, 120000, tzinfo=INDIA),
        datetime(1950, 1, 1, 0, 0, 0, 1, tzinfo=UTC),
        datetime(9000, 12, 31, tzinfo=UTC),
    ],
)
def test_a_moment_comes_back_the_same_and_in_utc(world, moment):
    Person.objects.filter(pk=world.sm.pk).update(last_login=moment)
    read = Person.objects.get(pk=world.sm.pk).last_login
    assert (read, read.tzinfo) == (moment, UTC)
