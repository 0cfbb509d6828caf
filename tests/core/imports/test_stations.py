import pytest
from django.core.management import call_command
from django.db.migrations.recorder import MigrationRecorder

from core.imports.models import ImportRun
from core.staff.models import Place
from tests.core.imports.steps import places_of, run, run_json, saved

pytestmark = pytest.mark.django_db
HEADER = "Station Code,Station Name,Section,Unit,Corridor\n"
GOOD = HEADER + "REJN,New Rewari,Rewari-Dabla,Jaipur,WDFC\naeln,New Ateli,rewari - dabla,JAIPUR,WDFC\n"
BAD = GOOD + "DB LN,New Dabla,Rewari-Dabla,Jaipur,WDFC\nFLN,New Phulera,,Ajmer,WDFC\n"


def test_stations_load_once_with_the_places_above_them(tmp_path):
    path = saved(tmp_path, GOOD)
    clean = {"notices": [], "errors": []}
    assert run_json("import_stations", path) == (0, {"created": 2, "unchanged": 0, **clean})
    assert run_json("import_stations", path) == (0, {"created": 0, "unchanged": 2, **clean})
    assert [place.name for place in Place.objects.get(code="AELN").lineage] == [
        "New Ateli",
        "Rewari-Dabla",
        "Jaipur",
    ]
    assert Place.objects.count() == 5
    assert ImportRun.objects.last().loaded_by is None
    call_command("verify_audit")


def test_a_bad_row_keeps_the_whole_file_out(tmp_path):
    status, report = run_json("import_stations", saved(tmp_path, BAD))
    assert (status, report["created"]) == (1, 0)
    assert places_of(report["errors"]) == [(4, "Station Code"), (5, "Section")]
    assert not Place.objects.exists()
    assert not ImportRun.objects.exists()


def test_skipping_bad_rows_loads_nothing_of_them(tmp_path):
    status, report = run_json("import_stations", saved(tmp_path, BAD), "--skip-bad-rows")
    assert (status, report["created"], ImportRun.objects.get().refused) == (0, 2, 2)
    assert not Place.objects.filter(name="Ajmer").exists()


def test_a_dry_run_counts_and_writes_nothing(tmp_path):
    status, report = run_json("import_stations", saved(tmp_path, GOOD), "--dry-run")
    assert (status, report["created"], Place.objects.count()) == (0, 2, 0)


def test_a_row_that_disagrees_with_a_stored_station_shows_both(tmp_path):
    run("import_stations", saved(tmp_path, GOOD))
    status, _out, err = run(
        "import_stations", saved(tmp_path, HEADER + "REJN,New Rewari,Rewari-Dabla,Ajmer,WDFC")
    )
    assert status == 1
    assert "row 2, column “Unit”: REJN has “Jaipur” on record, but “Ajmer” in the file" in err


def test_rows_of_one_file_must_agree(tmp_path):
    rows = "REJN,Rewari,Rewari-Dabla,Jaipur,WDFC\nNA1,New Ateli,Rewari-Dabla,Jaipur,WDFC\n"
    _status, report = run_json("import_stations", saved(tmp_path, GOOD + rows))
    assert places_of(report["errors"]) == [(4, "Station Name"), (5, "Station Name")]
    assert "in row 2" in report["errors"][0]["message"]


def test_a_missing_hindi_name_is_filled_in(tmp_path):
    run("import_stations", saved(tmp_path, GOOD))
    text = "कोड,नाम,सेक्शन,यूनिट,कॉरिडोर,हिंदी नाम\nREJN,New Rewari,Rewari-Dabla,Jaipur,WDFC,न्यू रेवाड़ी"
    assert run("import_stations", saved(tmp_path, text))[0] == 0
    assert Place.objects.get(code="REJN").name_hi == "न्यू रेवाड़ी"


@pytest.mark.parametrize("content", [None, b"", b"PK\x03\x04 broken", b"a,b\n1,2"])
def test_an_unreadable_file_still_gives_one_json_object(tmp_path, content):
    path = tmp_path / "missing.csv" if content is None else saved(tmp_path, content)
    status, report = run_json("import_stations", path)
    assert (status, report["created"], len(report["errors"])) == (1, 0, 1)


def test_a_database_that_is_not_migrated_is_named_as_the_cause(tmp_path):
    MigrationRecorder.Migration.objects.filter(app="imports").delete()
    _status, report = run_json("import_stations", saved(tmp_path, GOOD))
    assert "dfcc-training migrate" in report["errors"][0]["message"]
