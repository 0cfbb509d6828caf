"""A command takes a larger file than an upload may be."""

import pytest

from core import uploads
from core.imports.importer import IMPORTERS, Source
from core.imports.models import ImportRun
from core.imports.services import run_import
from core.sheets import limits
from tests.core.imports.steps import run_json, saved
from tests.world import SERVER

pytestmark = pytest.mark.django_db


@pytest.fixture(autouse=True)
def _small_limits(monkeypatch):
    monkeypatch.setattr(uploads, "MAX_MEGABYTES", 1)
    monkeypatch.setattr(limits, "MAX_BYTES", limits.MEGABYTE)
    monkeypatch.setattr(limits, "MAX_BYTES_BY_COMMAND", 2 * limits.MEGABYTE)


def stations(size):
    rows = b"Station code,Station name,Section,Unit,Corridor\nREJN,New Rewari,Rewari,Jaipur,WDFC\n"
    return (rows + (b" " * 999 + b"\n") * (size // 1000))[:size]


def test_a_command_loads_and_keeps_a_file_up_to_its_own_limit(tmp_path):
    data = stations(2 * limits.MEGABYTE - 200).ljust(2 * limits.MEGABYTE)
    status, report = run_json("import_stations", saved(tmp_path, data))
    assert (status, report["created"]) == (0, 1)
    assert uploads.read(ImportRun.objects.get().file) == data


def test_a_file_past_that_limit_is_refused_and_never_cut_short(tmp_path):
    status, report = run_json("import_stations", saved(tmp_path, stations(3 * limits.MEGABYTE)))
    assert (status, report["created"]) == (1, 0)
    assert "larger than 2 MB" in report["errors"][0]["message"]


def test_any_other_way_in_keeps_the_limit_of_an_upload():
    source = Source(stations(limits.MEGABYTE + 1000), "stations.csv")
    outcome = run_import(actor=SERVER, importer=IMPORTERS["stations"], source=source)
    assert outcome.run is None
    assert "larger than 1 MB" in outcome.report.errors[0].message
