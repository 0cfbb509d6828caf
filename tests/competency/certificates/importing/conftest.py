import pytest

from core.sheets import as_moment


@pytest.fixture(autouse=True)
def _one_day_with_stations(world, time_machine):
    time_machine.move_to(as_moment("01.07.2026 10:00"))
    assert all((world.station, world.next_station))
