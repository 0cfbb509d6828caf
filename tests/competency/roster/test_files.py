"""Today is 09.03.2027, and 00101's certificate ends tomorrow."""

import csv
import io
from contextlib import suppress
from datetime import date

import pytest
import xlsxwriter
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from competency.roster.importing.checking import check_file
from competency.roster.models import Duty
from core.audit.models import Entry
from core.errors import Refusal
from core.imports.importer import Source
from core.sheets import read_grids
from tests.competency.roster.steps import covered
from tests.core.imports.steps import attached, places_of, run, run_json, saved
from tests.pages import text_of
from tests.world import SERVER

LONG = "Employee ID,Station,Date,From,To,Post\n"
GRID = "ID,Name,Post,Station,{}\n00101,Asha,SM,JPA,{}\n".format
MORNING_THEN_NIGHT = [("2027-03-09T06:00:00+05:30", "allowed"), ("2027-03-10T22:00:00+05:30", "blocked")]


@pytest.fixture(autouse=True)
def asha(world):
    return covered(world, days=1, employee_id="00101", name="Asha")


@pytest.fixture
def check(tmp_path):
    def verdicts(content):
        status, out, err = run("check_roster", saved(tmp_path, content), "--format", "csv")
        rows = csv.DictReader(io.StringIO(out))
        return err if status == 2 else [(row["starts"], row["verdict"]) for row in rows]

    return verdicts


def test_the_csv_is_as_the_contract_says_and_nothing_is_written(tmp_path):
    rows = "101,JPA,10.03.2027,16:00,24:00,SM\n00101,,10.03.2027,2200,0600,\n777,JPA,9/3/27,6,14,\n"
    entries = Entry.objects.count()
    status, out, _err = run("check_roster", saved(tmp_path, LONG + rows), "--format", "csv")
    assert status == 1
    assert out.splitlines() == [
        "row,employee_id,starts,ends,verdict,reason",
        "2,00101,2027-03-10T16:00:00+05:30,2027-03-11T00:00:00+05:30,allowed,",
        "3,00101,2027-03-10T22:00:00+05:30,2027-03-11T06:00:00+05:30,blocked,expired",
        "4,777,2027-03-09T06:00:00+05:30,2027-03-09T14:00:00+05:30,blocked,unknown_person",
    ]
    assert Entry.objects.count() == entries


def test_a_roster_that_is_all_allowed_exits_with_0(tmp_path):
    status, out, _err = run("check_roster", saved(tmp_path, GRID("09.03.2027", "M")))
    assert (status, out.splitlines()[1].split()[-1]) == (0, "allowed")


@pytest.mark.parametrize(
    "text",
    [
        GRID("10.03.2027,09.03.2027,11.03.2027,12.03.2027,13.03.2027,14.03.2027", "N,m,R,L,T,"),
        GRID("Tue 09.03.2027,10-Mar-27 (Wed)", "Morning,22:00-06:00"),
        "Roster for March 2027\nPrinted on 25.02.2027\n" + GRID("9,10,11", "M,N,-"),
        "माह मार्च २०२७\n" + GRID("९,१०", "M,N"),
        "Roster 03/2027\n" + GRID("09-Mar,10/3", "M,N"),
        "From 28.02.2027 to 10.03.2027\n" + GRID("28,9,10", "R,M,N"),
        "ID,Post,March 2027,,\n,,9,10,11\n,,Tue,Wed,Thu\n00101,SM,M,N,Rest\n",
        "Emp No;Date;Shift\n00101;9.3.27;M\n00101;10.3.27;N\n00101;11.3.27;R\n00101;12.3.27;\n",
        LONG + "00101,,9.3.27,6:00,14:00,\n00101,,10.3.27,22.00,06.00,A.S.M.\n00101,,12.3.27,,,Leave\n",
        "ID,Starts,Ends\n00101,2027-03-09T00:30Z,2027-03-09T08:30Z\n00101,10.03.2027 22:00,11.03.2027 06:00",
    ],
)
def test_every_layout_gives_the_same_duties(check, text):
    assert check(text) == MORNING_THEN_NIGHT


@pytest.mark.parametrize("dates_row", [0, 1])
def test_a_workbook_may_have_weekdays_above_or_below_its_dates(check, dates_row):
    buffer = io.BytesIO()
    with xlsxwriter.Workbook(buffer, {"default_date_format": "dd"}) as book:
        sheet = book.add_worksheet()
        sheet.merge_range("A1:A2", "Emp. No")
        sheet.merge_range("B1:B2", "Name")
        sheet.write_row(dates_row, 2, [date(2027, 3, day) for day in (9, 10, 11)])
        sheet.write_row(1 - dates_row, 2, ["Tue", "Wed", "Thu"])
        sheet.write_row("A3", [101, "Asha", "M", "N", "R"])
    assert check(buffer.getvalue()) == MORNING_THEN_NIGHT


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (
            LONG + "00101,JPA,03/13/2027,06:00,14:00,SM",
            "row 2, column “Date”: “03/13/2027” has the month first",
        ),
        (LONG + "00101,JPA,09.03.2027,06:00,,SM", "row 2, column “To”"),
        (LONG + "00101,JPA,09.03.2027,06:00,14:00,Cook", "row 2, column “Post”"),
        (LONG + "00101,JAP,09.03.2027,06:00,14:00,SM", "Did you mean"),
        (LONG + ",JPA,09.03.2027,06:00,14:00,SM", "row 2, column “Employee ID”"),
        (LONG + "00101,JPA,09.03.2027,06:00,12.03.2027 14:00,SM", "24 hours at most"),
        (GRID("09.03.2027", "X"), "row 2, column “09.03.2027”: “X” is not a shift"),
        (GRID("09.03.2027,31.04.2027", "M,M"), "row 1, column “31.04.2027”"),
        (GRID("09.03.2027,9.3.27", "M,N"), "Two columns have this date"),
        (GRID("9,10", "M,N"), "The month and year of this column are not clear"),
        ("March 2027\n" + GRID("28,1", "M,N"), "The month and year of this column are not clear"),
        ("ID,Name\n00101,Asha", "A roster needs a date"),
    ],
)
def test_what_cannot_be_read_gets_no_verdict(check, text, cause):
    assert cause in check(text)


def test_an_import_refuses_an_uncovered_duty_with_the_reason(tmp_path):
    path = saved(tmp_path, GRID("09.03.2027,10.03.2027,11.03.2027", "E,N,R"))
    status, report = run_json("import_roster", path)
    assert (status, report["created"], Duty.objects.count()) == (1, 0, 0)
    assert places_of(report["errors"]) == [(2, "10.03.2027")]
    assert "SR 93(1)/1" in report["errors"][0]["message"]
    assert run_json("import_roster", path, "--skip-bad-rows")[1]["created"] == 2
    assert run_json("import_roster", path, "--skip-bad-rows")[1]["unchanged"] == 2
    assert [duty.code for duty in Duty.objects.all()] == ["E", "R"]


def test_an_import_names_strangers_clashes_and_missing_stations(tmp_path):
    rows = [
        "00101,JPA,10.3.27,6,14,",
        "00101,JPA,10.3.27,8,16,",
        "777,JPA,10.3.27,6,14,SM",
        "00101,,9.3.27,6,14,",
    ]
    _status, report = run_json("import_roster", saved(tmp_path, LONG + "\n".join(rows)))
    assert places_of(report["errors"]) == [(3, "Employee ID"), (4, "Employee ID"), (5, "Station")]


def test_a_name_that_is_not_the_ids_is_pointed_out(tmp_path):
    text = GRID("10.03.2027", "M").replace("Asha", "Imran")
    assert places_of(run_json("import_roster", saved(tmp_path, text))[1]["notices"]) == [(2, "Name")]


def test_a_keeper_loads_only_their_own_station(world, client_of):
    client = client_of(world.keeper)
    rows = f"00101,JPA,10.3.27,6,14,SM\n00101,{world.next_station.code},10.3.27,14,22,SM\n"
    url = client.post("/imports/roster/", {"file": attached(LONG + rows)}).url
    assert "not a station whose roster you keep" in text_of(client.get(url))
    client.post(f"{url}load/", {"skip_bad_rows": "true"})
    assert Duty.objects.get().station == world.station


def test_the_refused_rows_of_a_grid_keep_their_month(world, client_of):
    client = client_of(world.keeper)
    url = client.post("/imports/roster/", {"file": attached("March 2027\n" + GRID("9,10", "M,N"))}).url
    sheet = read_grids(client.get(url, {"download": "refused"}).content, "refused.xlsx")[0]
    assert sheet.rows[0][1][4:6] == ["09.03.2027", "10.03.2027"]


def test_the_page_and_the_api_check_within_the_users_scope(world, client_of, api_of):
    text = GRID("09.03.2027,10.03.2027", "M,N")
    page = client_of(world.ti).post("/roster/check/", {"file": attached(text)}, follow=True)
    assert "Duties checked: 2. Stopped: 1." in text_of(page)

    def ask(user):
        return api_of(user).post("/api/v1/roster-checks/", {"file": attached(text)}, format="multipart")

    assert [duty["reason"] for duty in ask(world.ti).json()["duties"]] == [None, "expired"]
    assert [duty["reason"] for duty in ask(world.other.ti).json()["duties"]] == ["unknown_person"] * 2
    assert ask(world.sm).status_code == 403


CELLS = st.sampled_from(
    [
        "",
        "-",
        "+",
        "0",
        "9",
        "31",
        "99",
        "9/13",
        "9-Xyz",
        "Mar 9",
        "²",
        "M",
        "M+N",
        "6-99",
        "6-14",
        "Leave",
        "#N/A",
        "00101",
        "JPA",
        "SM",
        "09.03.2027",
        "31.12.2199",
        "24:00",
        "Date",
        "From",
        "To",
        "Shift",
        "Dec 0000",
    ]
)


@settings(max_examples=60, suppress_health_check=[HealthCheck.function_scoped_fixture])
@given(st.lists(st.lists(CELLS, min_size=4, max_size=4), min_size=3, max_size=3))
def test_no_file_gives_a_traceback(lines):
    title, headings, cells = map(",".join, lines)
    source = Source(f"March 2027 {title}\nID,{headings}\n00101,{cells}".encode(), "roster.csv")
    with suppress(Refusal):
        check_file(actor=SERVER, source=source)
