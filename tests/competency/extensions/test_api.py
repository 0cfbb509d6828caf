import pytest

from core.dates import today
from tests.competency.extensions.steps import case_at, open_case
from tests.competency.steps import certify, in_days
from tests.world import PASSWORD

CASES = "/api/v1/extension-cases/"
BODY = {"password": PASSWORD, "remark": "Sound", "reason": "A seat came free"}


def test_the_sm_route_from_opening_to_grant(world, api_of):
    certificate = certify(world, world.sm, last_day=in_days(5))
    opened = api_of(world.ti).post(CASES, {"certificate": certificate.pk, "circumstances": "No seat"})
    assert (opened.status_code, opened.data["waiting_for"]) == (201, ["ti", "snt"])
    url = f"{CASES}{opened.data['id']}/"
    for examiner in (world.snt, world.ti):
        api_of(examiner).post(f"{url}endorse/", BODY | {"examined_on": today()})
    safety = api_of(world.safety)
    assert [case["employee_id"] for case in safety.get(f"{CASES}waiting/").data["results"]] == [
        world.sm.employee_id
    ]
    case = safety.post(f"{url}grant/", BODY | {"last_day": in_days(90)}).json()
    assert (case["state"], case["extended_to"], case["waiting_for"]) == ("granted", str(in_days(90)), [])
    assert [step["signature"]["role"] for step in case["steps"]] == ["snt", "ti", "safety"]


@pytest.mark.parametrize(
    ("stage", "role", "action", "state"),
    [
        ("examining", "snt", "fail", "failed"),
        ("examining", "ti", "withdraw", "withdrawn"),
        ("countersigning", "safety", "refuse", "refused"),
        ("countersigning", "safety", "send-back", "examining"),
    ],
)
def test_the_other_actions(world, api_of, stage, role, action, state):
    url = f"{CASES}{case_at(world, stage).pk}/{action}/"
    assert api_of(getattr(world, role)).post(url, BODY | {"examined_on": today()}).data["state"] == state


def test_refusals_carry_their_codes(world, api_of):
    url = f"{CASES}{open_case(world).pk}/grant/"

    def answer(person, **body):
        response = api_of(person).post(url, BODY | {"last_day": in_days(90)} | body)
        return response.status_code, response.data["error"]["code"]

    assert answer(world.safety) == (409, "out_of_turn")
    assert answer(world.area) == (403, "no_authority")
    assert answer(world.other.safety) == (404, "not_found")
    assert answer(world.safety, password="wrong") == (403, "wrong_password")
    assert answer(world.safety, last_day="9999-12-31") == (400, "invalid")


def test_the_list_is_filtered_by_person_and_state(world, api_of):
    case, ended = open_case(world), case_at(world, "failed", world.mts)
    api = api_of(world.auditor)
    for query, found in (({"employee_id": world.sm.employee_id}, case), ({"state": "failed"}, ended)):
        assert [row["id"] for row in api.get(CASES, query).data["results"]] == [found.pk]
