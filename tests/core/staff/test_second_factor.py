import pytest
from django.test import Client

from core.audit import ledger
from core.audit.models import Entry
from core.notices.models import Notice
from core.staff.models import Policy, SecondFactor, Signature
from core.staff.roles import Role
from core.staff.services import accounts
from core.staff.services.appointments import appoint
from core.staff.tokens import create_token
from tests.core.staff.signing_in import INBOX, SECOND_STEP, Phone, enrolled, give_password, is_in
from tests.pages import text_of
from tests.world import PASSWORD, SERVER

pytestmark = pytest.mark.usefixtures("clock")
PEOPLE = "/api/v1/people/"


def gets_in(person, code):
    client = give_password(person)
    client.post(SECOND_STEP, {"code": code})
    return is_in(client)


def test_only_signers_and_administrators_are_stopped_after_the_password(world):
    for role in ("principal", "ti", "snt", "safety", "area", "admin"):
        client = give_password(getattr(world, role))
        assert client.get(INBOX).url == f"{SECOND_STEP}?next={INBOX}"
        assert client.get(PEOPLE).json()["error"]["code"] == "second_factor_needed"
    assert all(is_in(give_password(person)) for person in (world.sm, world.keeper, world.auditor))


def test_setting_up_takes_a_right_code_and_the_password(world):
    phone = Phone(give_password(world.ti))
    for code, password in [(phone.code(5), PASSWORD), (phone.code(), "a guess")]:
        phone.client.post(SECOND_STEP, {"code": code, "present": password})
        assert not is_in(phone.client)
    assert len(set(phone.enrol().recovery_codes)) == 10
    assert is_in(phone.client)
    assert phone.client.get(PEOPLE).status_code == 200


def test_no_code_is_accepted_twice_or_out_of_its_time(world, clock):
    phone = enrolled(world.ti)
    assert [gets_in(world.ti, phone.code(step)) for step in (-1, 2, 0, 0)] == [False, False, True, False]
    clock.shift(30)
    assert gets_in(world.ti, phone.code().translate(str.maketrans("0123456789", "०१२३४५६७८९")))


def test_the_second_step_leads_on_only_within_the_site(world):
    phone = enrolled(world.ti)
    for step, wanted, reached in [(0, INBOX, INBOX), (1, "//elsewhere.example/", "/")]:
        reply = give_password(world.ti).post(f"{SECOND_STEP}?next={wanted}", {"code": phone.code(step)})
        assert reply.url == reached


def test_a_recovery_code_works_once_and_no_secret_is_kept_readable(world):
    phone = enrolled(world.ti)
    code = phone.recovery_codes[3]
    assert [gets_in(world.ti, code.lower()) for _try in range(2)] == [True, False]
    assert Notice.objects.filter(recipient=world.ti, code="staff.second_factor_changed").count() == 2
    assert "Recovery codes left9" in text_of(phone.client.get("/second-factor/"))
    factor = SecondFactor.objects.values().get()
    assert not any(secret in str(factor) for secret in (phone.app.secret, *phone.recovery_codes))
    entries = str(list(Entry.objects.values()))
    assert "second_factor.recovery_code_used" in entries
    assert not any(secret in entries for secret in (factor["seed"], *factor["recovery_digests"]))


def test_a_new_phone_and_new_recovery_codes_replace_the_old(world):
    old = enrolled(world.ti)
    new = Phone(old.client, "/second-factor/new-phone/")
    refusal = old.client.post(new.page, {"code": new.code(), "present": PASSWORD, "old_code": new.code()})
    assert "code is wrong" in text_of(refusal)
    new.enrol(old_code=old.recovery_codes[0])
    renewed = old.client.post("/second-factor/recovery-codes/", {"present": PASSWORD, "code": new.code()})
    tried = [old.code(1), old.recovery_codes[1], new.recovery_codes[0], renewed.context["codes"][0]]
    assert [gets_in(world.ti, code) for code in tried] == [False, False, False, True]


def test_guessing_codes_is_throttled(world):
    phone, client = enrolled(world.ti), give_password(world.ti)
    for _try in range(5):
        client.post(SECOND_STEP, {"code": "wrong"})
    assert "Wait 15 minutes" in text_of(client.post(SECOND_STEP, {"code": phone.code()}))
    assert not is_in(client)


def test_an_appointment_stops_a_sign_in_and_a_token_got_by_password_alone(world):
    person = world.person(post="")
    client, token = give_password(person), create_token(actor=person, person=person, name="mine")
    appoint(actor=SERVER, person=person, role=Role.TI, place=world.section)
    assert client.get(INBOX).url.startswith(SECOND_STEP)
    assert Client().get(PEOPLE, headers={"Authorization": f"Bearer {token}"}).status_code == 401


def test_the_first_administrator_is_led_to_set_it_up(db, client):
    entered = {"employee_id": "1", "name": "Asha", "password": PASSWORD, "again": PASSWORD}
    page = client.post(f"/first-administrator/{accounts.first_administrator_key()}/", entered, follow=True)
    assert "Set up your second factor" in text_of(page)


def test_the_demo_asks_for_none(world):
    with ledger.writing():
        ledger.save(Policy(id=1, is_demo=True), "demo.built", SERVER)
    assert is_in(give_password(world.ti))


def test_one_click_sign_in_is_closed_to_a_real_account_with_a_demo_name(world, client, api_of):
    world.person(username="sm")
    api_of(world.admin).patch("/api/v1/settings/", {"is_demo": True})
    assert client.post("/demo/sign-in/", {"account": "sm"}).status_code == 404
    assert not is_in(client)


def test_signing_by_api_takes_the_password_and_a_fresh_code(world, api_of):
    api, phone = api_of(world.ti), enrolled(world.ti)

    def suspend(**proof):
        body = {"employee_id": world.person().employee_id, "reason": "An inquiry.", **proof}
        reply = api.post("/api/v1/suspensions/", body)
        return "signed" if reply.status_code == 201 else reply.json()["error"]["code"]

    assert suspend(authenticator_code=phone.code()) == "invalid"
    assert suspend(password=PASSWORD) == "code_needed"
    assert suspend(password="a guess", authenticator_code=phone.code()) == "wrong_password"
    assert suspend(password=PASSWORD, authenticator_code=phone.recovery_codes[0]) == "wrong_code"
    assert suspend(password=PASSWORD, authenticator_code=phone.code()) == "signed"
    assert suspend(password=PASSWORD, authenticator_code=phone.code()) == "wrong_code"
    assert Signature.objects.count() == 1
