import io

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from pypdfium2 import PdfDocument
from python_calamine import load_workbook

from competency.roster.sign_on.services import sign_on
from core.dates import today
from core.staff.services.people import transfer
from tests.competency.extensions.steps import case_at
from tests.competency.medicals.steps import recorded, voided
from tests.competency.oversight.grading.steps import POOR, graded
from tests.competency.oversight.visits.steps import counsel
from tests.competency.refreshers.marks.steps import finished
from tests.competency.roster.steps import covered, roster
from tests.competency.steps import certify, in_days, issue, suspend
from tests.pages import text_of
from tests.world import SERVER

PAGE = "/reports/monthly-statement/"


def some(totals, figures):
    return [totals[figure] for figure in figures.split()]


@pytest.mark.parametrize("role", ["principal", "ti", "snt", "safety", "area", "keeper", "auditor", "admin"])
def test_whoever_reads_the_register_can_ask(world, ask, client_of, role):
    certify(world, world.sm, last_day=in_days(-1))
    case_at(world, "granted", world.mts)
    reader = getattr(world, role)
    assert some(ask(reader, month="2027-03")["totals"], "on_roll expired on_extension") == [2, 1, 1]
    assert world.mts.name in text_of(client_of(reader).get(PAGE))


def test_others_cannot_and_a_place_outside_the_charge_is_refused(world, api_of):
    for reader in (world.sm, world.instructor):
        assert api_of(reader).get("/api/v1/monthly-statement/").status_code == 403
    assert api_of(world.ti).get("/api/v1/monthly-statement/", {"place": world.unit.pk}).status_code == 400


@pytest.mark.parametrize(
    "month", ["2027-04", "2027-13", "2027-3", "0000-01", "March", "2027-03-01", "9" * 5000]
)
def test_a_bad_or_future_month_gives_no_figures(world, api_of, client_of, month):
    response = api_of(world.ti).get("/api/v1/monthly-statement/", {"month": month})
    assert response.status_code == 400
    assert "month" in response.content.decode()
    for part in ("", "names/", "pdf/", "xlsx/", "sign/"):
        assert client_of(world.ti).get(PAGE + part, {"month": month}).status_code == 400


def test_a_refresher_moves_someone_from_overdue_to_done(world, ask, go_to):
    certify(world, world.sm, last_day=in_days(5))
    assert some(ask(world.ti)["totals"], "due expired refresher_done") == [1, 0, 0]
    go_to(4, 2)
    issue(world, world.sm)
    april = ask(world.ti)
    assert some(april["totals"], "due expired refresher_done") == [0, 0, 1]
    assert some(april["last_month"], "due expired refresher_done") == [0, 1, 0]


def test_medicals_are_counted_as_on_the_day_and_tell_no_result(world, ask, go_to):
    figures = "medical_due medical_done medical_overdue no_medical"
    recorded(world, world.sm, days=-300, due_in=10)
    recorded(world, world.mts, days=-1, due_in=None)
    voided(world, recorded(world, world.person(), days=-1))
    assert some(ask(world.ti)["totals"], figures) == [1, 1, 0, 1]
    assert some(ask(world.keeper)["totals"], figures) == [1, None, 0, 1]
    assert ask(world.keeper, "names/", figure="medical_done")["results"] == []
    go_to(4, 5)
    recorded(world, world.sm, days=0)
    april = ask(world.ti)
    assert some(april["totals"], figures) == [0, 1, 0, 1]
    assert some(april["last_month"], figures) == [0, 1, 1, 1]


def test_grades_are_only_for_the_officers_over_the_person_now(world, ask, client_of, go_to):
    graded(world, world.sm, POOR)
    assert world.mts
    assert some(ask(world.ti)["totals"], "category_d no_category") == [1, 1]
    for reader in (world.keeper, world.auditor, world.principal, world.admin, world.snt):
        assert some(ask(reader)["totals"], "category_d no_category counselling_due") == [None] * 3
        assert ask(reader, "names/", figure="category_d")["results"] == []
        assert "Grade D" not in text_of(client_of(reader).get(PAGE))
    go_to(4, 5)
    transfer(actor=SERVER, person=world.sm, place=world.other.station, first_day=today())
    assert some(ask(world.ti, month="2027-03")["totals"], "on_roll category_d no_category") == [2, 0, 1]
    assert "outside your charge" in text_of(client_of(world.ti).get(PAGE, {"month": "2027-03"}))


def test_counselling_is_due_then_done_and_waits_to_be_acknowledged(world, ask, go_to):
    figures = "counselling_due counselling_done acknowledgements_pending"
    graded(world, world.sm, POOR)
    go_to(5, 5)
    assert some(ask(world.ti)["totals"], figures) == [1, 0, 0]
    counsel(world, world.sm)
    may = ask(world.ti)
    assert some(may["totals"], figures) == [0, 1, 1]
    assert some(may["last_month"], figures) == [1, 0, 0]


def test_a_breach_counts_in_its_month_for_those_who_read_the_roster(world, ask, go_to):
    duty = roster(world, covered(world), 0, "E")
    go_to(3, 10, 14)
    sign_on(actor=duty.person, duty=duty)
    go_to(3, 10, 15)
    suspend(world.safety, duty.person)
    go_to(4, 1)
    april = ask(world.ti)
    assert (april["last_month"]["breaches"], april["totals"]["breaches"]) == (1, 0)
    assert some(ask(world.keeper, month="2027-03")["totals"], "on_roll breaches") == [1, 1]
    assert ask(world.principal, month="2027-03")["totals"]["breaches"] is None


def test_a_figure_of_one_row_opens_its_names(world, ask, client_of):
    there = world.person(place=world.next_station, name="Only There")
    _staff = world.sm, world.mts
    rows = [
        (row["place"]["code"], row["cadre"], row["totals"]["on_roll"])
        for row in ask(world.ti, "rows/")["results"]
    ]
    assert rows == [("JPA", "sm", 1), ("JPA", "mts", 1), ("JPB", "sm", 1)]
    text = text_of(
        client_of(world.ti).get(
            f"{PAGE}names/", {"figure": "no_certificate", "at": there.place_id, "cadre": "sm"}
        )
    )
    assert there.name in text
    assert world.sm.name not in text


@pytest.mark.parametrize("language", ["en", "hi"])
def test_the_files_name_those_on_extension(world, client_of, language):
    case_at(world, "granted", world.person(name="Asha Rao"))
    client, headers = client_of(world.ti), {"Accept-Language": language}
    book = load_workbook(io.BytesIO(client.get(f"{PAGE}xlsx/", headers=headers).content))
    assert book.get_sheet_by_index(0).to_python()[1][1:] == [1, 1, 0]
    assert book.get_sheet_by_index(2).to_python()[1][0] == "Asha Rao"
    [page] = PdfDocument(client.get(f"{PAGE}pdf/", headers=headers).content)
    assert "Asha Rao" in page.get_textpage().get_text_range()


def test_statements_do_not_grow_with_the_staff(world, client_of):
    client = client_of(world.safety)

    def statements():
        with CaptureQueriesContext(connection) as made:
            assert client.get(PAGE).status_code == 200
        return len(made)

    case_at(world, "granted", world.sm)
    statements()
    few = statements()
    for _each in range(3):
        case_at(world, "granted", world.person(place=world.next_station))
    assert statements() == few


def test_a_first_certificate_is_no_refresher_unless_a_refresher_gave_it(world, ask):
    issue(world, world.sm)
    finished(world, world.person(), 80, 40, purpose="initial")
    assert some(ask(world.ti)["totals"], "valid refresher_done") == [2, 0]
    finished(world, world.person(), 80, 40)
    assert some(ask(world.ti)["totals"], "valid refresher_done") == [3, 1]
