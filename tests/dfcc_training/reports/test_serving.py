"""The one page, export and API view."""

import io
import zipfile
from datetime import date

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from core.errors import Refusal
from core.sheets import read_grids
from dfcc_training.portal.reports import rows
from dfcc_training.portal.reports.catalogue import REPORTS
from tests.competency.extensions.steps import case_at
from tests.competency.roster.steps import covered, roster
from tests.pages import text_of

pytestmark = pytest.mark.usefixtures("go_to")
OF_RECORDS = "register due on-extension"
READS = {
    "sm": "",
    "instructor": "exam-results",
    "keeper": f"{OF_RECORDS} stopped-duties",
    "admin": f"{OF_RECORDS} stopped-duties",
    "principal": f"{OF_RECORDS} waiting-signatures slip-acknowledgements exam-results",
    "auditor": f"{OF_RECORDS} waiting-signatures stopped-duties slip-acknowledgements exam-results",
}


@pytest.mark.slow
@pytest.mark.parametrize("role", READS)
def test_each_role_reads_its_own_reports_in_every_form(world, client_of, role):
    client = client_of(getattr(world, role))
    for report in REPORTS:
        forms = [f"/reports/{report.key}/{form}" for form in ("", "print/", "csv/")]
        answers = {client.get(each).status_code for each in [*forms, f"/api/v1/reports/{report.key}/"]}
        assert answers == {200 if report.key in READS[role].split() else 403}
    listed = client.get("/api/v1/reports/").json().get("results", [])
    assert [each["key"] for each in listed] == READS[role].split()


@pytest.mark.parametrize("ending", ["csv", "xlsx"])
def test_text_stays_text_through_an_export_and_back(world, client_of, ending):
    names = {"=1+1", "+91", "-A1", "@SUM(A1)", "सीता"}
    for name in names:
        covered(world, name=name, days=8)
    data = (
        client_of(world.ti).get(f"/reports/register/{ending}/", headers={"Accept-Language": "hi"}).getvalue()
    )
    headings, *lines = (cells for _, cells in read_grids(data, "out")[0].rows)
    assert headings[0] == "नाम"
    assert {line[0] for line in lines} == names
    assert all(line[1].startswith("090") for line in lines)
    assert lines[0][8] == {"csv": "09.03.2027", "xlsx": date(2027, 3, 9)}[ending]
    if ending == "csv":
        assert data.startswith(b"\xef\xbb\xbf")
        assert b"\n'=1+1," in data
    else:
        assert b"<f>" not in zipfile.ZipFile(io.BytesIO(data)).read("xl/worksheets/sheet1.xml")


def test_a_moment_is_a_real_cell_in_indian_time(world, client_of):
    with pytest.raises(Refusal):
        roster(world, world.sm, 1, "N")
    client = client_of(world.ti)
    [grid] = read_grids(client.get("/reports/stopped-duties/xlsx/").getvalue(), "out")
    assert [cell.isoformat() for cell in grid.rows[1][1][4:6]] == [
        "2027-03-02T22:00:00",
        "2027-03-03T06:00:00",
    ]
    assert b"02.03.2027 22:00,03.03.2027 06:00" in client.get("/reports/stopped-duties/csv/").getvalue()


def test_a_printout_has_every_row_and_says_what_it_is(world, client_of, go_to, monkeypatch):
    monkeypatch.setattr(rows, "BATCH", 2)
    for number in range(5):
        covered(world, name=f"<b>{number}</b><!-- rows -->", days=number)
    go_to(3)
    page = client_of(world.ti).get("/reports/due/print/?on=2.3.27&cadre=sm&page=2").getvalue().decode()
    for said in ("02.03.2027", "SM/ASM", "90 days", "Jaipur North", "never issued", "Rows: 5."):
        assert said in page
    assert f"{world.ti}, 03.03.2027 10:00" in page
    assert page.count("&lt;b&gt;") == 5


def test_a_day_that_cannot_be_used_gives_no_rows(world, client_of):
    client, name = client_of(world.ti), world.sm.name
    for day, cause in (("02.03.2027", "cannot look ahead"), ("soon", "soon")):
        for form in ("", "csv/"):
            response = client.get(f"/reports/register/{form}", {"on": day})
            assert (response.status_code, name in text_of(response)) == (400, False)
            assert cause in text_of(response)
    wrong = client.get("/api/v1/reports/register/", {"place": world.other.unit.pk}).json()
    assert list(wrong["error"]["fields"]) == ["place"]


def test_statements_do_not_grow_with_the_staff(world, client_of, go_to):
    def statements():
        client = client_of(world.auditor)
        with CaptureQueriesContext(connection) as made:
            for report in REPORTS:
                assert client.get(f"/reports/{report.key}/").status_code == 200
        return len(made)

    def add_staff():
        for stage in ("granted", "ti_endorsed"):
            case_at(world, stage, world.person())
        with pytest.raises(Refusal):
            roster(world, world.person())

    add_staff()
    statements()
    few = statements()
    add_staff()
    assert statements() == few


@pytest.mark.parametrize(("role", "offered"), [("auditor", True), ("safety", True), ("ti", False)])
def test_those_who_check_appointments_are_led_to_them(world, client_of, role, offered):
    client, address = client_of(getattr(world, role)), "/manage/appointments/"
    assert (address in client.get("/reports/").content.decode()) == offered
    assert (client.get(address).status_code == 200) == offered
