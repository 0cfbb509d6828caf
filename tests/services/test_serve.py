import re
import sys
from urllib.request import urlopen

import pytest

from competency.roster.models import SweepRun
from tests.services.processes import free_port

pytestmark = pytest.mark.services


def test_serve_prints_the_first_administrators_link_and_runs_the_jobs(transactional_db, processes):
    processes.start("serve", sys.executable, "manage.py", "serve", "--port", str(free_port()))
    processes.wait_until(lambda: "first-administrator" in processes.log_of("serve"))
    link = re.search(r"http://\S+first-administrator\S+", processes.log_of("serve"))[0]
    with urlopen(link, timeout=30) as page:
        assert "Make the first administrator" in page.read().decode()
    processes.wait_until(SweepRun.last_finished_at)
