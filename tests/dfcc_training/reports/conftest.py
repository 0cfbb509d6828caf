from datetime import date, time

import pytest
import time_machine

from core.dates import at


@pytest.fixture
def go_to():
    """Begins on 01.03.2027. `go_to(5)` is ten in the morning of 05.03.2027."""
    with time_machine.travel(at(date(2027, 3, 1), time(10))) as clock:
        yield lambda day: clock.move_to(at(date(2027, 3, day), time(10)))


@pytest.fixture
def read(api_of):
    """These columns of a report's rows. `on` is a day of March 2027."""

    def rows(reader, key, columns, on=None, **filters):
        day = {"on": f"2027-03-{on:02}"} if on else {}
        response = api_of(reader).get(f"/api/v1/reports/{key}/", filters | day)
        assert response.status_code == 200, response.json()
        found = [[row[name] for name in columns.split()] for row in response.json()["results"]]
        assert response.json()["count"] == len(found)
        return [tuple(row) if len(row) > 1 else row[0] for row in found]

    return rows
