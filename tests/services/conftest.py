import pytest

from tests.services.processes import Processes


@pytest.fixture
def processes(transactional_db, tmp_path):
    started = Processes(tmp_path)
    yield started
    started.stop(*reversed(started.running))
