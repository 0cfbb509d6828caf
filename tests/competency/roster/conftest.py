from datetime import datetime

import pytest

from core.dates import INDIA


@pytest.fixture(autouse=True)
def _tuesday_morning(time_machine):
    time_machine.move_to(datetime(2027, 3, 9, 9, 0, tzinfo=INDIA).timestamp())
