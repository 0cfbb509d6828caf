from datetime import time

import pytest

from competency.roster import gate
from competency.roster.models import Duty
from competency.roster.rules import period
from core.dates import today
from core.errors import Refusal
from tests.competency.roster.steps import covered, roster

URL = "/api/v1/eligibility/"


def question(person, **changes):
    usual = {"post": "SM", "starts": "2027-03-09T22:00", "ends": "2027-03-10T06:00"}
    return {"employee_id": person.employee_id} | usual | changes


@pytest.fixture
def api(world, api_of):
    return api_of(world.keeper)


def test_the_answer_names_the_first_uncovered_moment(world, api):
    answer = api.get(URL, question(covered(world, days=0))).json()
    assert (answer["allowed"], answer["reason"]) == (False, "expired")
    assert answer["uncovered_from"] == "2027-03-10T00:00:00+05:30"


@pytest.mark.parametrize(
    ("ends", "allowed"),
    [
        ("2027-03-10T00:00:00+05:30", True),
        ("2027-03-10T00:00:01+05:30", False),
        ("2027-03-10T00:00+0530", True),
        ("2027-03-10 00:00", True),
        ("2027-03-09T18:30:00Z", True),
        ("2027-03-09T18:31:00+00:00", False),
    ],
)
def test_cover_ends_at_indian_midnight_however_the_time_is_written(world, api, ends, allowed):
    person = covered(world, days=0)
    query = f"employee_id={person.employee_id}&post=Stn Master&starts=2027-03-09T16:00:00+05:30&ends={ends}"
    answer = api.get(f"{URL}?{query}").json()
    assert (answer["allowed"], answer["reason"]) == (allowed, None if allowed else "expired")


def test_someone_out_of_scope_is_answered_as_unknown(world, api):
    stranger = api.get(URL, question(covered(world, place=world.other.station))).json()
    assert stranger == api.get(URL, question(world.sm, employee_id="nobody")).json()
    assert (stranger["allowed"], stranger["reason"]) == (False, "unknown_person")


@pytest.mark.parametrize(
    "wrong", [{"post": "Cook"}, {"post": ""}, {"ends": "2027-03-09T22:00"}, {"ends": "9999-12-31T23:59"}]
)
def test_a_question_that_cannot_be_read_is_an_error(world, api, wrong):
    response = api.get(URL, question(world.sm, **wrong))
    assert (response.status_code, list(response.json()["error"]["fields"])) == (400, list(wrong))


def test_a_thousand_are_answered_in_order_in_a_few_statements(world, api, django_assert_max_num_queries):
    duties = [question(covered(world)), question(world.sm)] * 500
    with django_assert_max_num_queries(10):
        results = api.post(URL, {"duties": duties}).json()["results"]
    assert [each["reason"] for each in results] == [None, "no_certificate"] * 500
    assert api.post(URL, {"duties": [*duties, duties[0]]}).status_code == 400


def test_it_needs_a_sign_in(world, client):
    assert client.get(URL, question(world.sm)).status_code == 401


def test_an_error_in_the_check_refuses(world, monkeypatch):
    person, _keeper = covered(world), world.keeper
    monkeypatch.setattr("competency.certificates.cover._terms_of", lambda _people: 1 / 0)
    verdict = gate.check(person.employee_id, "SM", *period(today(), time(14), time(22)))
    assert (verdict.allowed, verdict.reason) == (False, "check_failed")
    with pytest.raises(Refusal, match="could not be checked"):
        roster(world, person)
    assert not Duty.objects.exists()
