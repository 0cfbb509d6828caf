"""The `dfcc-training` command."""

import os
import sys

from django.core.management import execute_from_command_line
from platformdirs import user_data_path


def main() -> None:
    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "dfcc_training.settings")
    # The folder must be chosen before the settings are read.
    if sys.argv[1:2] == ["demo"]:
        os.environ.setdefault("DFCC_DATA_DIR", str(user_data_path("dfcc-training-demo")))
    execute_from_command_line(sys.argv)
