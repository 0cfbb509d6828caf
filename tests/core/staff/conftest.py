import pytest

from tests.core.staff.signing_in import ON_THE_HOUR


@pytest.fixture
def clock(real_sign_in, time_machine):
    """Real sign-ins, at a time that moves only when told to."""
    time_machine.move_to(ON_THE_HOUR, tick=False)
    return time_machine
