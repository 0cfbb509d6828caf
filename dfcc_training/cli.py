"""The `dfcc-training` command."""

import gc
import io
import os
import sys
from importlib import import_module

import django
from django.core.management import call_command, execute_from_command_line
from django.db import connection
from platformdirs import user_data_path

from dfcc_training.addresses import BadAddress
from dfcc_training.preparing import one_at_a_time

_MAY_COME_FIRST = {
    "check_roster",
    "create_token",
    "export_assurances",
    "export_medicals",
    "export_qualifications",
    "export_questions",
    "export_register",
    "import_assurances",
    "import_medicals",
    "import_qualifications",
    "import_questions",
    "import_register",
    "import_roster",
    "import_stations",
    "load_rulebook",
    "sweep",
}


def main() -> None:
    # At its usual pace the collector takes a third of a new database's migration, on objects that live on.
    gc.set_threshold(50_000, 20, 100)
    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "dfcc_training.settings")
    # The folder must be chosen before the settings are read.
    if sys.argv[1:2] == ["demo"]:
        os.environ.setdefault("DFCC_DATA_DIR", str(user_data_path("dfcc-training-demo")))
    # A person reads what a command logs, unless it is `serve` run as a service.
    if sys.argv[1:2] != ["serve"] or sys.stderr.isatty():
        os.environ.setdefault("DFCC_LOG_FORMAT", "plain")
    _allow_hindi()
    try:
        # Django would hide a fault in the settings, and fail later with a traceback.
        if not any(word.startswith("--settings") for word in sys.argv):
            import_module(os.environ["DJANGO_SETTINGS_MODULE"])
    except BadAddress as error:
        sys.exit(str(error))
    if "--help" not in sys.argv and set(sys.argv[1:2]) & _MAY_COME_FIRST:
        _set_up_if_new()
    execute_from_command_line(sys.argv)


def _allow_hindi() -> None:
    """A file or a pipe gets UTF-8. A terminal keeps its own encoding, and escapes what it cannot show."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding=None if stream.isatty() else "utf-8", errors="backslashreplace")


def _set_up_if_new() -> None:
    """Only an empty database is migrated unasked. An upgrade waits for its backup."""
    django.setup()
    with one_at_a_time():
        if not connection.introspection.table_names():
            call_command("migrate", verbosity=0)
