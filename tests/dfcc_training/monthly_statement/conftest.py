from datetime import date, time

import pytest
import time_machine

from core.dates import at


@pytest.fixture(autouse=True)
def go_to():
    """Begins on 10.03.2027. `go_to(4, 5)` is ten in the morning of 05.04.2027."""
    with time_machine.travel(at(date(2027, 3, 10), time(10))) as clock:
        yield lambda month, day, hour=10: clock.move_to(at(date(2027, month, day), time(hour)))


@pytest.fixture
def ask(api_of):
    def answer(reader, part="", **query):
        response = api_of(reader).get(f"/api/v1/monthly-statement/{part}", query)
        assert response.status_code == 200, response.json()
        return response.json()

    return answer
