from datetime import UTC, datetime

import pytest
from django.db import connection

from core.dates import INDIA
from dfcc_training.timestamps import TimestampLoader

MOMENTS = [
    datetime(2027, 3, 9, 6, tzinfo=INDIA),
    datetime(2027, 3, 9, 23, 59, 59, 100, tzinfo=INDIA),
    datetime(2027, 3, 9, 0, 0, 0, 500_000, tzinfo=UTC),
    datetime(27, 3, 9, tzinfo=UTC),
    datetime(9999, 1, 1, tzinfo=UTC),
]


@pytest.mark.parametrize("zone", ["UTC", "Asia/Kolkata"])
def test_a_moment_comes_back_from_postgresql_as_it_went_and_in_utc(db, zone):
    if connection.vendor != "postgresql":
        pytest.skip("Needs PostgreSQL")
    with connection.cursor() as cursor:
        assert cursor.adapters.get_loader(cursor.adapters.types["timestamptz"].oid, 0) is TimestampLoader
        cursor.execute(f"SET LOCAL TIME ZONE '{zone}'")
        cursor.execute("SELECT unnest(%s::timestamptz[])", [[*MOMENTS, None]])
        found = [moment for (moment,) in cursor.fetchall()]
    assert found == [*MOMENTS, None]
    assert {moment.tzinfo for moment in found if moment} == {UTC}
