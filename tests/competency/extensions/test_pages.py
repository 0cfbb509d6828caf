import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse

from competency.extensions.models import Case
from core.dates import show_day, today
from tests.competency.extensions.steps import afresh, case_at, endorsed, open_case, take
from tests.competency.steps import certify, in_days, suspend
from tests.pages import review_and_sign, text_of
from tests.world import PASSWORD, also_appoint


def finding(**entered):
    return {"action": "endorse", "examined_on": show_day(today()), "remark": "Sound on shunting"} | entered


def test_a_ti_opens_with_the_reason_filled_in_and_endorses_on_the_next_page(world, client_of):
    ti = client_of(world.ti)
    url = reverse("extensions:open", args=[certify(world, world.sm, last_day=in_days(5)).pk])
    assert "No seat in March" in text_of(ti.get(url, {"circumstances": "No seat in March"}))
    case_url = ti.post(url, {"circumstances": "No seat in March"}).url
    review_and_sign(ti, case_url, finding())
    assert [step.remark for step in Case.objects.get().endorsements] == ["Sound on shunting"]
    assert ti.get(url).url == case_url


def test_opening_too_early_says_from_when(world, client_of):
    certificate = certify(world, world.sm, last_day=in_days(100))
    response = client_of(world.ti).get(reverse("extensions:open", args=[certificate.pk]))
    assert response.status_code == 409
    assert f"can open from {show_day(in_days(10))}" in text_of(response)


def test_the_countersigner_sees_the_whole_case_and_signs_in_two_steps(world, client_of):
    failed = case_at(world, "failed")
    case = endorsed(world, open_case(world, certificate=failed.certificate))
    safety, url = client_of(world.safety), case.get_absolute_url()
    page = text_of(safety.get(url))
    for words in (
        "Every course is full",
        "Jaipur ti",
        "Jaipur snt",
        case.certificate.number,
        "not satisfactory",
    ):
        assert words in page
    review_and_sign(safety, url, {"action": "grant", "last_day": show_day(in_days(120))})
    assert f"Extended to {show_day(in_days(120))}" in text_of(safety.get(url))


def test_the_holder_reads_whose_turn_it_is_by_role_and_name(world, client_of):
    assert world.snt
    page = text_of(client_of(world.sm).get(case_at(world, "ti_endorsed").get_absolute_url()))
    assert "Waiting for: S&T supervisor (Jaipur snt)" in page
    assert "Nobody in this role can sign here" in page


def test_a_suspension_is_named_in_place_of_the_form(world, client_of):
    case = open_case(world)
    suspend(world.ti, world.sm)
    response = client_of(world.snt).get(case.get_absolute_url())
    assert "form" not in response.context
    assert "cannot be extended while its holder is off train duty" in text_of(response)


def test_a_remark_is_kept_when_the_case_ended_meanwhile(world, client_of):
    case = case_at(world, "withdrawn")
    page = text_of(client_of(world.snt).post(case.get_absolute_url(), finding()))
    assert "This case has ended: Withdrawn" in page
    assert "Sound on shunting" in page


def test_a_form_sent_again_says_that_its_signature_stands(world, client_of):
    case, safety = case_at(world, "ti_endorsed"), client_of(world.safety)
    url, sending_back = case.get_absolute_url(), {"action": "send_back", "remark": "Ask about fog"}
    assert "You have already signed" in text_of(client_of(world.ti).post(url, finding()))
    assert "It is not your turn" in text_of(safety.post(url, sending_back))
    take(world.snt, "endorse", case)
    review_and_sign(safety, url, sending_back)
    assert "You have already signed" in text_of(safety.post(url, sending_back))
    assert afresh(case).steps.count() == 3


def test_the_latest_reason_for_sending_back_heads_the_case_until_it_is_endorsed_again(world, client_of):
    case, ti = endorsed(world, case_at(world, "sent_back")), client_of(world.ti)
    assert "Sent back by" not in text_of(ti.get(case.get_absolute_url()))
    take(world.safety, "send_back", case, remark="Ask about fog")
    head = text_of(ti.get(case.get_absolute_url())).partition("Exceptional circumstances")[0]
    assert "Sent back by Jaipur safety: “Ask about fog”" in head


def test_a_wrong_password_signs_nothing(world, client_of):
    case = open_case(world)
    review_and_sign(client_of(world.ti), case.get_absolute_url(), finding(), password="wrong")
    assert not case.steps.exists()


def test_endorsements_that_changed_after_the_review_are_not_countersigned(world, client_of):
    case, safety = case_at(world, "countersigning", world.mts), client_of(world.area)
    entered = {"action": "grant", "last_day": show_day(in_days(120))}
    reviewed = safety.post(case.get_absolute_url(), entered).context["statement"].digest
    take(world.officer("area", world.unit), "send_back", case)
    take(world.ti, "endorse", case, remark="Weak on fog working")
    proof = {"step": "sign", "password": PASSWORD, "reviewed": reviewed}
    assert "The record changed" in text_of(safety.post(case.get_absolute_url(), entered | proof))
    assert afresh(case).is_open


def test_someone_in_both_examining_roles_chooses_one(world, client_of):
    also_appoint(world.ti, "snt", world.section)
    case, client = open_case(world), client_of(world.ti)
    assert "Sign as" in text_of(client.get(case.get_absolute_url()))
    review_and_sign(client, case.get_absolute_url(), finding(role="snt"))
    assert case.steps.get().role == "snt"


def test_the_ti_withdraws_with_a_reason(world, client_of):
    case = open_case(world)
    url = reverse("extensions:withdraw", args=[case.pk])
    page = text_of(client_of(world.ti).post(url, {"reason": "A seat came free"}, follow=True))
    assert "A seat came free" in page
    assert "Open a new case" in page
    assert client_of(world.other.ti).post(url, {"reason": "x"}).status_code == 404


def test_tabs_and_filters_choose_the_rows(world, client_of):
    waiting, examining = case_at(world, "countersigning"), open_case(world, world.mts, days_left=40)
    ended = case_at(world, "failed", world.person(place=world.next_station))

    def rows(path, person=world.safety, **filters):
        return list(client_of(person).get(f"/extensions/{path}", filters, follow=True).context["page"])

    assert (rows(""), rows("open/"), rows("ended/")) == ([waiting], [waiting, examining], [ended])
    assert rows("open/", route="mts") == rows("open/", q=world.mts.employee_id) == [examining]
    assert rows("ended/", place=world.station.pk) == rows("ended/", state="granted") == []
    assert rows("", world.auditor) == [waiting, examining]
    assert rows("open/", world.other.safety) == []


@pytest.mark.parametrize("path", ["/extensions/", "/extensions/open/", "/api/v1/extension-cases/"])
def test_a_list_runs_a_fixed_number_of_statements(world, client_of, path):
    client, counts = client_of(world.snt), []
    for _ in range(2):
        case_at(world, "ti_endorsed", world.person())
        with CaptureQueriesContext(connection) as statements:
            client.get(path)
        counts.append(len(statements))
    assert counts[0] == counts[1]


@pytest.mark.parametrize(
    ("stage", "strip"),
    [
        ("examining", "TI now, S&T now, Safety officer later"),
        ("snt_endorsed", "S&T done, TI now, Safety officer later"),
        ("countersigning", "TI done, S&T done, Safety officer now"),
        ("sent_back", "TI now, S&T now, Safety officer returned"),
        ("granted", "TI done, S&T done, Safety officer done"),
        ("refused", "TI done, S&T done, Safety officer stopped"),
        ("failed", "TI stopped"),
        ("withdrawn", "Withdrawn ended"),
        ("closed", "Closed ended"),
    ],
)
def test_the_strip_shows_each_step_as_it_stands(world, client_of, stage, strip):
    marks = client_of(world.auditor).get(case_at(world, stage).get_absolute_url()).context["marks"]
    assert ", ".join(f"{mark.name} {mark.look}" for mark in marks) == f"Opened done, {strip}"


def test_the_strip_names_the_readers_turn_until_the_case_is_on_hold(world, client_of):
    url, snt = open_case(world, days_left=5).get_absolute_url(), client_of(world.snt)
    page = text_of(snt.get(url))
    assert "TI To sign now S&T You, now" in page
    assert "5 days are left" in page
    suspend(world.ti, world.sm)
    assert "TI On hold S&T On hold" in text_of(snt.get(url))
