"""A long roster is checked in batches, and equal cells are read once. Today is 09.03.2027."""

import csv
import errno
import io
from datetime import time

import pytest

from competency.roster.importing import checking
from competency.roster.management.commands import check_roster
from competency.roster.station_setup.services import set_shift
from core.sheets import limits
from tests.competency.roster.steps import covered
from tests.core.imports.steps import places_of, run, run_json, saved
from tests.world import SERVER


@pytest.fixture(autouse=True, params=[2, 1000], ids=["many batches", "one batch"])
def _batch_size(request, monkeypatch):
    monkeypatch.setattr(checking, "_BATCH", request.param)


@pytest.fixture(autouse=True)
def _staff(world):
    covered(world, days=1, employee_id="ENDING", place=world.station)
    covered(world, employee_id="COVERED", place=world.station)
    covered(world, "MTS", employee_id="OTHERCADRE12345", place=world.station)


@pytest.fixture
def check(tmp_path):
    return lambda *lines, form="csv": run("check_roster", saved(tmp_path, "\n".join(lines)), "--format", form)


def column(out, name):
    return [row[name] for row in csv.DictReader(io.StringIO(out))]


def test_the_same_shift_is_judged_for_each_person_post_and_day(check):
    status, out, err = check(
        "ID,Post,09.03.2027,10.03.2027,11.03.2027",
        *("COVERED,,N,N,N", "ENDING,,N,N,N", "STRANGER,,N,,", "OTHERCADRE12345,,N,,"),
        *("OTHERCADRE12345,SM,N,,", "COVERED,,R,N,"),
    )
    assert column(out, "row") == list("2223334567")
    assert [verdict[0] for verdict in column(out, "verdict")] == list("aaaabbbaba")
    assert (status, err.strip()) == (1, "4 of 10 duties are blocked.")


@pytest.mark.parametrize("text", ["E", "Evening"])
@pytest.mark.parametrize("layout", ["ID,Station,10.03.2027\n", "Date,ID,Station,Shift\n10.03.2027,"])
def test_the_same_cell_has_the_hours_of_each_station(world, check, layout, text):
    set_shift(actor=SERVER, station=world.next_station, code="E", starts=time(17), ends=time(1))
    heading, day = layout.split("\n")
    stations = [world.station.code, world.next_station.code, "", world.next_station.code]
    _status, out, _err = check(heading, *(f"{day}ENDING,{station},{text}" for station in stations))
    assert [ends[11:16] for ends in column(out, "ends")] == ["22:00", "01:00"] * 2
    assert column(out, "verdict") == ["allowed", "blocked"] * 2


def test_the_same_name_may_be_another_shift_at_another_station(world, check):
    for station, code, ends in ((world.station, "A", time(23)), (world.next_station, "B", time(2))):
        set_shift(actor=SERVER, station=station, code=code, name="Late", starts=time(18), ends=ends)
    rows = [f"ENDING,{station.code},Late" for station in (world.station, world.next_station)]
    assert column(check("ID,Station,10.03.2027", *rows)[1], "verdict") == ["allowed", "blocked"]


def test_one_who_has_no_post_does_not_borrow_that_of_the_row_above(world, check):
    status, out, err = check("ID,09.03.2027", "COVERED,M", f"{world.admin.employee_id},M")
    assert (status, out) == (2, "")
    assert "has no operating post" in err


@pytest.mark.parametrize("form", ["csv", "table"])
def test_an_unreadable_last_row_leaves_no_verdict(check, form):
    status, out, err = check("ID,09.03.2027", *["COVERED,M"] * 5, "COVERED,X", form=form)
    assert (status, out) == (2, "")
    assert "row 7" in err


@pytest.mark.parametrize("cell", ["X", "25:00-26:00", "#N/A"])
def test_each_of_several_equal_bad_cells_is_reported(tmp_path, cell):
    text = f"ID,Station,09.03.2027,10.03.2027\nCOVERED,JPA,{cell},{cell}\nENDING,JPA,{cell},R"
    _status, report = run_json("import_roster", saved(tmp_path, text))
    assert places_of(report["errors"]) == [(2, "09.03.2027"), (2, "10.03.2027"), (3, "09.03.2027")]


def test_the_table_is_as_wide_as_its_last_id(check):
    _status, out, _err = check("ID,09.03.2027", "COVERED,M", "COVERED,E", "OTHERCADRE12345,M", form="table")
    assert out.splitlines() == [
        "  Row  Employee ID      From              To                Verdict  Reason",
        "    2  COVERED          09.03.2027 06:00  09.03.2027 14:00  allowed",
        "    3  COVERED          09.03.2027 14:00  09.03.2027 22:00  allowed",
        "    4  OTHERCADRE12345  09.03.2027 06:00  09.03.2027 14:00  allowed",
    ]


def test_a_full_disk_gives_no_verdict(check, monkeypatch):
    class Full(io.StringIO):
        def write(self, text):
            raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setattr(check_roster, "TemporaryFile", lambda *args, **options: Full())
    assert check("ID,09.03.2027", "COVERED,M") == (
        2,
        "",
        "The verdicts cannot be written: No space left on device.",
    )


def test_a_command_checks_a_file_too_big_to_upload(check, monkeypatch):
    monkeypatch.setattr(limits, "MAX_BYTES", 10)
    assert check("ID,09.03.2027", "COVERED,M")[0] == 0
