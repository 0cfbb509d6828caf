from datetime import datetime

import pytest

from core.dates import INDIA


@pytest.fixture(autouse=True)
def clock(time_machine):
    """Moves to a time in March 2027. It starts at 09:00 on the 9th, six hours before the accident."""

    def move(hour, minute=0, day=9):
        moment = datetime(2027, 3, day, hour, minute, tzinfo=INDIA)
        time_machine.move_to(moment.timestamp(), tick=False)
        return moment

    move(9)
    return move
