"""A new phone or password leaves nothing signed in with the old."""

from datetime import timedelta

import pytest
from django.core.management import call_command

from core.staff.models import ApiToken
from core.staff.roles import Role
from core.staff.services import accounts, resets
from core.staff.services.appointments import appoint
from tests.core.staff.signing_in import SECOND_STEP, Phone, enrolled, give_password, is_in
from tests.pages import text_of
from tests.refusals import refused
from tests.world import PASSWORD, SERVER

pytestmark = pytest.mark.usefixtures("clock")
PEOPLE = "/api/v1/people/"
WARNING = "signs you out on every other phone and computer, and revokes all your API tokens"
NEW = {"password": "another long phrase", "again": "another long phrase"}


def test_a_new_phone_ends_the_lost_phones_sign_in_and_every_token(world, api_of):
    lost, api, desk = enrolled(world.ti), api_of(world.ti), give_password(world.ti)
    desk.post(SECOND_STEP, {"code": lost.recovery_codes[0]})
    new = Phone(desk, "/second-factor/new-phone/")
    assert WARNING in text_of(desk.get(new.page))
    assert is_in(lost.client)
    new.enrol(old_code=lost.recovery_codes[1])
    assert (is_in(desk), is_in(lost.client), api.get(PEOPLE).status_code) == (True, False, 401)


@pytest.mark.parametrize("page", ["/password/", "/password/code/"])
def test_a_new_password_ends_other_sign_ins_and_every_token(world, api_of, page):
    here, there, api = give_password(world.keeper), give_password(world.keeper), api_of(world.keeper)
    code = accounts.issue_password_code(actor=SERVER, person=world.keeper)
    assert WARNING in text_of(here.get(page))
    here.post(page, {"present": PASSWORD, "username": world.keeper.employee_id, "code": code, **NEW})
    assert (is_in(here), is_in(there), api.get(PEOPLE).status_code) == (True, False, 401)


def test_a_reset_from_the_server_ends_them_too(world, api_of):
    client, api = give_password(world.keeper), api_of(world.keeper)
    call_command("reset_account", world.keeper.employee_id, "--reason=Lost")
    assert (is_in(client), api.get(PEOPLE).status_code) == (False, 401)


def test_the_token_page_asks_for_the_password_and_throttles_guesses(world):
    client, terms = give_password(world.keeper), {"name": "Mine", "days": 5}
    assert "password" in client.post("/tokens/add/", terms).context["form"].errors
    for _try in range(5):
        assert "not your password" in text_of(client.post("/tokens/add/", terms | {"password": "guess"}))
    assert "Wait 15 minutes" in text_of(client.post("/tokens/add/", terms | {"password": PASSWORD}))
    assert client.post("/api/v1/tokens/", terms | {"password": PASSWORD}).status_code == 429
    assert not ApiToken.objects.exists()


def test_a_browser_left_open_cannot_make_a_token_through_the_api(world, clock):
    client = give_password(world.keeper)

    def make(**proof):
        return client.post("/api/v1/tokens/", {"name": "Mine", **proof}).status_code

    assert make() == 201
    clock.shift(timedelta(minutes=6))
    assert [make(), make(password="guess"), make(password=PASSWORD)] == [403, 403, 201]


def test_every_refused_reset_names_the_command(world):
    admin, ti, new = world.admin, world.ti, world.person(post="")
    appoint(actor=admin, person=new, role=Role.ADMIN)
    reset = resets.ask(actor=admin, person=ti, reason="Lost")
    for code, act, person in [
        ("second_administrator_needed", lambda: resets.approve(actor=admin, reset=reset), ti),
        ("second_administrator_needed", lambda: accounts.issue_password_code(actor=admin, person=ti), ti),
        ("new_administrator", lambda: resets.approve(actor=new, reset=reset), ti),
        ("already_asked", lambda: resets.ask(actor=admin, person=ti, reason="Lost"), ti),
        ("own_account", lambda: resets.ask(actor=admin, person=admin, reason="Lost"), admin),
    ]:
        with refused(code) as caught:
            act()
        assert f"reset_account {person.employee_id}" in str(caught.value)
