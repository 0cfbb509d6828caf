import json
import os
import subprocess
import sys

import pytest
from django.conf import settings


@pytest.mark.services
def test_an_import_is_the_first_command_in_a_new_folder(tmp_path):
    stations = tmp_path / "stations.csv"
    stations.write_text("Station code,Station name,Section,Unit,Corridor\nJPA,Jaipur A,North,Jaipur,WDFC\n")
    environment = {name: value for name, value in os.environ.items() if name != "DATABASE_URL"}
    environment |= {
        "DJANGO_SETTINGS_MODULE": "dfcc_training.settings",
        "DFCC_DATA_DIR": str(tmp_path / "new"),
    }
    command = [sys.executable, "manage.py", "import_stations", stations, "--json"]
    done = subprocess.run(command, cwd=settings.PACKAGE_DIR.parent, env=environment, capture_output=True)
    assert (done.returncode, json.loads(done.stdout)["created"]) == (0, 1)
