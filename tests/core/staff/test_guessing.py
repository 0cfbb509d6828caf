from dataclasses import replace

import pytest
from django.test import Client
from django.urls import reverse

from core.staff.models import Signature
from core.staff.services.accounts import issue_password_code, use_password_code
from core.throttle import guessing
from tests.core.staff.signing_in import give_password, is_in
from tests.pages import review_and_sign, text_of
from tests.world import PASSWORD

NEW = {"password": "quite another phrase", "again": "quite another phrase"}


@pytest.fixture(autouse=True)
def _on_the_hour(time_machine):
    time_machine.move_to("2027-01-04T05:00:00+00:00", tick=False)


def attempt(username, password="a guess", address="192.0.2.1"):
    reply = Client(REMOTE_ADDR=address).post("/sign-in/", {"username": username, "password": password})
    return "in" if reply.status_code == 302 else reply.context["form"].non_field_errors()[0]


def test_five_wrong_passwords_hold_up_that_account_at_that_address_only(world, time_machine):
    name = world.person(employee_id="42A").employee_id
    assert all("is wrong" in attempt(typed) for typed in ("42A", "42a", "४२A", " 42A", "42A"))
    time_machine.shift(60)
    assert attempt(name, PASSWORD) == "Too many wrong tries. Wait 14 minutes, then try again."
    assert attempt(world.sm.employee_id, PASSWORD) == attempt(name, PASSWORD, "192.0.2.2") == "in"
    time_machine.shift(14 * 60)
    assert [attempt(name, PASSWORD) for _time in range(6)] == ["in"] * 6


def test_an_unknown_account_is_answered_like_a_real_one(world):
    assert [attempt(world.sm.employee_id) for _try in range(6)] == [attempt("nobody") for _try in range(6)]


def test_an_account_has_a_cap_across_addresses(world):
    for number in range(25):
        attempt(world.sm.employee_id, address=f"192.0.2.{number}")
    assert "Wait 60 minutes" in attempt(world.sm.employee_id, PASSWORD, "192.0.2.99")


def test_an_address_has_a_cap_that_spares_those_who_work_there(world, monkeypatch):
    monkeypatch.setattr(guessing, "ADDRESS", replace(guessing.ADDRESS, tries=8))
    for _try in range(10):
        attempt(world.mts.employee_id)
    assert attempt(world.sm.employee_id, PASSWORD) == "in"
    assert ["Wait" in attempt(f"other{number}") for number in range(4)] == [False, False, False, True]
    assert attempt(world.sm.employee_id, PASSWORD) == "in"


def test_password_codes_are_throttled(world, client):
    entered = {"username": world.sm.employee_id, "code": "AAAA", **NEW}
    waits = ["Wait 15" in text_of(client.post("/password/code/", entered)) for _try in range(6)]
    assert waits == [False] * 5 + [True]


def test_changing_a_password_is_throttled_and_ends_other_sign_ins(world, time_machine):
    here, elsewhere = give_password(world.sm), give_password(world.sm)
    for _try in range(5):
        assert "not your password" in text_of(here.post("/password/", {"present": "a guess", **NEW}))
    assert "Wait 15" in text_of(here.post("/password/", {"present": PASSWORD, **NEW}))
    time_machine.shift(15 * 60)
    here.post("/password/", {"present": PASSWORD, **NEW})
    assert (is_in(here), is_in(elsewhere)) == (True, False)
    assert attempt(world.sm.employee_id, NEW["password"]) == "in"


def test_signing_is_throttled_across_page_and_api(world, client_of, api_of):
    api, body = api_of(world.ti), {"employee_id": world.sm.employee_id, "reason": "An inquiry."}
    replies = [api.post("/api/v1/suspensions/", body | {"password": "a guess"}) for _try in range(6)]
    assert [reply.status_code for reply in replies] == [403] * 5 + [429]
    assert (replies[-1]["Retry-After"], replies[-1].json()["error"]["code"]) == ("900", "throttled")
    page = review_and_sign(client_of(world.ti), reverse("certificates:suspend", args=[world.sm.pk]), body)
    assert "Wait 15 minutes" in text_of(page)
    assert not Signature.objects.exists()


def test_a_password_code_lifts_its_owners_lockout_everywhere_and_nobody_elses(world):
    person = world.person(username="tara")
    for name in (person.employee_id, "tara", world.mts.employee_id):
        for number in range(25):
            attempt(name, address=f"192.0.2.{number // 5}")
    code = issue_password_code(actor=world.admin, person=person)
    use_password_code(username=person.employee_id, code=code, password=NEW["password"], address="192.0.2.99")
    assert attempt(person.employee_id, NEW["password"]) == attempt("tara", NEW["password"]) == "in"
    assert "Too many wrong tries" in attempt(world.mts.employee_id, PASSWORD)
