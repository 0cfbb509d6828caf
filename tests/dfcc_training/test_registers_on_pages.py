"""The TI's registers on the pages that join everything, and who is shown a grade there."""

import io
from datetime import timedelta

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse
from django.utils import timezone
from python_calamine import CalamineWorkbook

from competency.oversight.grading import services as grading
from competency.oversight.visits import services as visits
from core.dates import DAY, months_on, show_day, today
from dfcc_training.portal.inquiry.findings import inquire
from dfcc_training.portal.inquiry.report import report_of
from dfcc_training.portal.person.document import contents_of
from quizzes.rulebook.services.acknowledging import acknowledge
from quizzes.rulebook.services.circulars import Terms, issue
from tests.competency.oversight import assessment_steps
from tests.competency.oversight.grading.steps import POOR, graded, marked
from tests.competency.oversight.plans.steps import close, plan
from tests.competency.oversight.visits.steps import counsel
from tests.competency.roster.steps import covered
from tests.pages import text_of
from tests.world import signer

OVER_THEM, OTHERS = ("ti", "safety", "area"), ("auditor", "principal", "keeper", "admin", "snt")


@pytest.fixture
def person(world):
    """Counselled 50 days ago and graded D, so overdue only because of the grade."""
    person = covered(world)
    counsel(world, person, days_ago=50)
    graded(world, person, POOR)
    assessment_steps.assess(world.ti, person, not_met=[1])
    return person


def needs_of(client):
    rows = client.get("/needs/").context["needs"]
    return [f"{need.subject} {need.headline} {need.detail}" for row in rows for need in row.needs]


def test_the_page_and_the_printed_record_give_a_grade_only_to_the_person_and_those_over_them(
    world, client_of, person
):
    for reader in (person, *(getattr(world, role) for role in (*OVER_THEM, *OTHERS))):
        may_know = reader == person or any(reader == getattr(world, role) for role in OVER_THEM)
        page = client_of(reader).get(person.get_absolute_url()).content.decode()
        for shown in (page, str(contents_of(person, reader))):
            assert "GR 199" in shown
            assert "Yard work" in shown
            assert ("Grade D" in shown) == may_know
        assert ("/gradings/" in page) == may_know


def test_what_is_voided_or_not_yet_countersigned_is_not_in_the_history(world, client_of):
    person = covered(world)
    marked(world, person, POOR)
    assessment_steps.void(world.ti, assessment_steps.assess(world.ti, person))
    visits.void(signer=signer(world.ti), record=counsel(world, person), reason="Wrong station")
    kinds = {event.kind for event in client_of(world.ti).get(person.get_absolute_url()).context["events"]}
    assert kinds.isdisjoint({"grading", "assessment", "counselling"})


def test_the_page_keeps_the_latest_counselling_and_the_printed_record_all(world, client_of):
    person = covered(world)
    for days_ago in range(6):
        counsel(world, person, days_ago=days_ago)
    assert client_of(world.ti).get(person.get_absolute_url()).context["older"] == 2
    assert str(contents_of(person, world.ti)["events"]).count("GR 199") == 6


def test_the_matrix_gives_a_grade_and_its_due_date_only_to_officers_over_the_person(
    world, client_of, api_of, person
):
    due = months_on(today() - 50 * DAY, 1)
    for role in (*OVER_THEM, *OTHERS):
        reader, may_know = getattr(world, role), role in OVER_THEM
        [row] = api_of(reader).get("/api/v1/matrix/", {"q": person.employee_id}).json()["results"]
        assert row["status"] != "not_cleared"
        assert row["registers"] == {
            "counselled_on": str(today() - 50 * DAY),
            "assessed_on": str(today()),
            "items_not_met": 1,
            "open_actions": 2,
            "to_acknowledge": 0,
            "safety_category": "D" if may_know else None,
            "counselling_due_on": str(due) if may_know else None,
        }
        client, query = client_of(reader), {"q": person.employee_id}
        for route in ("matrix:index", "matrix:print"):
            page = client.get(reverse(route), query).content.decode()
            assert (">D</td>" in page, show_day(due) in page) == (may_know, may_know)
        sheet = b"".join(client.get(reverse("matrix:xlsx"), query).streaming_content)
        _heads, cells = CalamineWorkbook.from_filelike(io.BytesIO(sheet)).get_sheet_by_index(0).to_python()
        assert ("D" in cells, due in cells) == (may_know, may_know)


def test_the_matrix_of_a_past_day_leaves_out_what_came_later(world, api_of, person):
    query = {"q": person.employee_id, "on": str(today() - DAY)}
    [row] = api_of(world.ti).get("/api/v1/matrix/", query).json()["results"]
    assert (row["registers"]["assessed_on"], row["registers"]["safety_category"]) == (None, None)
    assert row["registers"]["open_actions"] == 0


def test_an_inquiry_tells_what_was_known_then_from_what_was_entered_or_voided_later(world, person):
    moment = timezone.now()
    assessment_steps.void(world.ti, person.assessments.get())
    counsel(world, person, days_ago=3)
    grading.void(signer=signer(world.safety), grading=person.gradings.get(), reason="Wrong person")
    [then] = inquire(actor=world.safety, moment=moment, person=person).people
    assert {each.kind for each in then.registers} == {"grading", "action", "assessment", "counselling"}
    reaching_back = [each.what.split(" · ")[0] for each in then.afterwards if each.reaches_back]
    assert reaching_back == ["Assessment voided", "Counselling recorded", "Grading voided"]
    [now] = inquire(actor=world.safety, moment=timezone.now(), person=person).people
    assert [each.kind for each in now.registers] == ["counselling", "counselling"]


def test_an_auditors_inquiry_holds_no_grading_before_or_after_the_moment(world, api_of):
    person = covered(world)
    before = timezone.now()
    graded(world, person, POOR)
    for moment in (before, timezone.now()):
        for reader in (world.auditor, world.safety):
            report = str(report_of(inquire(actor=reader, moment=moment, person=person)))
            query = {"employee_id": person.employee_id, "moment": moment.isoformat()}
            answer = api_of(reader).get("/api/v1/inquiry/", query).content.decode()
            assert {"Grade D" in report, "Grade D" in answer, "grading" in answer} == {reader == world.safety}


def test_an_inquiry_gives_a_circular_as_owed_until_it_was_acknowledged(world, client_of):
    person = covered(world)
    terms = Terms(
        kind="circular",
        number="SC-7",
        title="Fog",
        text="Keep a sharp look-out.",
        issued_on=today(),
        cadres=[person.cadre],
        places=[world.section],
    )
    circular = issue(signer=signer(world.ti), terms=terms)
    moment = timezone.now()
    assert "To read: 1" in text_of(client_of(world.ti).get(reverse("matrix:index")))
    acknowledge(actor=person, document=circular)
    assert "To read" not in text_of(client_of(world.ti).get(reverse("matrix:index")))
    [then] = inquire(actor=world.auditor, moment=moment, person=person).people
    [now] = inquire(actor=world.auditor, moment=timezone.now(), person=person).people
    assert [each.state for each in then.registers] == ["Not acknowledged by then"]
    assert circular.number in then.afterwards[-1].what
    assert [each.state for each in now.registers] == [f"Acknowledged: {show_day(today())}"]
    page = text_of(client_of(world.ti).get(person.get_absolute_url()))
    assert circular.number in page
    assert f"Circulars Last on {show_day(today())}" in page


def test_a_ti_is_asked_to_visit_a_station_once_and_nobody_else_learns_why(world, client_of, person):
    other = covered(world)
    counsel(world, other, days_ago=50)
    graded(world, other, POOR)
    visits_due = [each for each in needs_of(client_of(world.ti)) if "Visit due" in each]
    assert visits_due == [f"{world.station} Visit due Due for counselling: 2"]
    for role in OTHERS:
        assert "Visit due" not in str(needs_of(client_of(getattr(world, role))))
    counsel(world, person, other)
    assert "Visit due" not in str(needs_of(client_of(world.ti)))


def test_staff_are_asked_to_acknowledge_and_to_do_their_actions_until_they_have(world, client_of):
    client = client_of(person := covered(world))
    visit, action = counsel(world, person), plan(world, person, "other", owner=person, note="Read the SWR")
    assert {"Read and acknowledge", "Read the SWR"} <= {
        row.needs[0].headline for row in client.get("/").context["needs"]
    }
    visits.acknowledge(actor=person, counselling=visit.counsellings.get())
    close(world.ti, action)
    assert client.get("/").context["needs"] == []


def test_gradings_wait_for_the_countersigner_and_the_rest_for_the_ti(world, client_of):
    assert "grading" not in str(needs_of(client_of(world.ti)))
    covered(world)
    marked(world, covered(world))
    assert "Grading Waiting for your countersignature: 1 " in needs_of(client_of(world.safety))
    assert "Due for grading" in str(needs_of(client_of(world.ti)))


def test_an_overdue_action_reaches_the_ti(world, client_of, time_machine):
    person = covered(world)
    plan(world, person, "other", owner=person, note="Read the SWR", days=1)
    assert "Read the SWR" not in str(needs_of(client_of(world.ti)))
    time_machine.move_to(timezone.now() + timedelta(days=2))
    assert "Read the SWR Overdue since" in str(needs_of(client_of(world.ti)))


def test_a_stations_page_has_its_last_visit_and_officers_can_start_one(world, client_of):
    counsel(world, world.sm, days_ago=4)
    address = reverse("portal:station", args=[world.station.pk])
    for role, may_visit in (("ti", True), ("keeper", False), ("auditor", False)):
        page = text_of(client_of(getattr(world, role)).get(address))
        assert show_day(today() - 4 * DAY) in page
        assert ("Start a visit" in page) == may_visit


def test_fuller_registers_take_no_more_statements(world, client_of, person):
    client = client_of(world.ti)
    paths = ("/", person.get_absolute_url(), reverse("matrix:index"))

    def statements(path):
        client.get(path)
        with CaptureQueriesContext(connection) as made:
            client.get(path)
        return len(made)

    few = [statements(path) for path in paths]
    for days_ago in (40, 45):
        counsel(world, person, days_ago=days_ago)
        graded(world, person, POOR, days_ago=days_ago)
        assessment_steps.assess(world.ti, person, not_met=[1, 2])
    assert [statements(path) for path in paths] == few


@pytest.mark.parametrize(
    ("role", "daily"),
    [("ti", "Rule book"), ("safety", "Reports"), ("area", "Extensions"), ("auditor", "Audit trail")],
)
def test_visits_join_the_menu_and_what_is_opened_daily_stays(world, client_of, role, daily):
    frame = client_of(getattr(world, role)).get("/notices/").context["frame"]
    assert {"Visits", daily} <= {str(item["label"]) for item in frame.menu}
    assert ("Grading" in [tab["label"] for tab in frame.registers]) == (role != "auditor")
