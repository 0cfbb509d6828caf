from datetime import timedelta

import pytest
from django.core.management import CommandError, call_command
from django.urls import reverse

from core.audit.models import Entry
from core.notices.models import Notice
from core.staff.first_passwords.services import officers_without_password
from core.staff.roles import Role
from core.staff.services import accounts, resets
from core.staff.services.appointments import appoint, end_appointment
from core.staff.services.people import add_person
from tests.core.staff.signing_in import SECOND_STEP, enrolled, give_password, is_in
from tests.pages import text_of
from tests.refusals import refused
from tests.world import PASSWORD, SERVER

pytestmark = pytest.mark.usefixtures("clock")


def next_step_with(code, person):
    accounts.use_password_code(username=person.employee_id, code=code, password=PASSWORD)
    return give_password(person).get(SECOND_STEP).context["title"]


def test_one_administrator_asks_and_another_approves(world, api_of):
    owner, token, watcher = enrolled(world.ti), api_of(world.ti), world.safety
    first, second = enrolled(world.admin).client, enrolled(world.other.officer(Role.ADMIN, None)).client
    page = first.post(reverse("staff:ask_reset", args=[world.ti.pk]), {"reason": "Phone lost"}).url
    assert "another administrator must approve" in text_of(first.post(page, {"decision": "approve"}))
    assert is_in(owner.client)
    assert Notice.objects.filter(link=page).count() == 1

    code = second.post(page, {"decision": "approve"}).context["slips"][0].code
    assert (is_in(owner.client), token.get("/api/v1/people/").status_code) == (False, 401)
    assert {each.recipient for each in Notice.objects.filter(code="staff.reset_done")} == {world.ti, watcher}
    assert "has been decided" in text_of(second.post(page, {"decision": "approve"}))
    with refused("second_administrator_needed"):
        accounts.issue_password_code(actor=world.admin, person=world.ti)
    assert not officers_without_password().exists()
    assert next_step_with(code, world.ti) == "Set up your second factor"
    assert Entry.objects.filter(action__startswith="account_reset").count() == 2
    assert code not in str(list(Entry.objects.values()))


def test_a_password_code_does_not_get_round_the_second_factor(world):
    enrolled(world.ti)
    code = accounts.issue_password_code(actor=world.admin, person=world.ti)
    assert next_step_with(code, world.ti) == "Enter your code"


def test_a_signer_without_a_second_factor_gets_only_a_first_code_from_one_administrator(world):
    person = add_person(actor=SERVER, employee_id="7", name="Asha")
    held = appoint(actor=SERVER, person=person, role=Role.TI, place=world.section)
    next_step_with(accounts.issue_password_code(actor=world.admin, person=person), person)
    end_appointment(actor=world.admin, appointment=held)
    for guarded in (person, world.ti, world.other.officer(Role.ADMIN, None)):
        with refused("second_administrator_needed"):
            accounts.issue_password_code(actor=world.admin, person=guarded)


def test_the_use_of_a_new_signers_first_code_is_not_barred_but_leaves_a_trail(world):
    admin, watchers = world.admin, {world.safety, world.auditor}
    person = add_person(actor=admin, employee_id="7", name="Asha")
    Notice.objects.all().delete()
    appoint(actor=admin, person=person, role=Role.TI, place=world.section)
    code = accounts.issue_password_code(actor=admin, person=person)
    assert next_step_with(code, person) == "Set up your second factor"
    for kind, readers in [("staff.appointed", watchers), ("staff.code_issued", {person, *watchers})]:
        assert {notice.recipient for notice in Notice.objects.filter(code=kind)} == readers
    by_admin = Entry.objects.filter(about_id=person.pk, actor_id=admin.pk).values_list("action", flat=True)
    assert {"appointment.made", "password_code.issued"} <= set(by_admin)


def test_an_administrator_appointed_for_the_purpose_must_wait_and_a_request_lapses(world, clock):
    newcomer = world.person(post="")
    appoint(actor=world.admin, person=newcomer, role=Role.ADMIN)
    reset = resets.ask(actor=world.admin, person=world.ti, reason="Phone lost")
    with refused("new_administrator"):
        resets.approve(actor=newcomer, reset=reset)
    clock.shift(timedelta(days=7))
    with refused("not_waiting"):
        resets.approve(actor=newcomer, reset=reset)
    assert resets.approve(actor=newcomer, reset=resets.ask(actor=world.admin, person=world.ti, reason="Lost"))


def test_resets_through_the_api(world, api_of):
    admins = (world.admin, world.other.officer(Role.ADMIN, None))
    first_proof, second_proof = (
        {"password": PASSWORD, "authenticator_code": enrolled(admin).code()} for admin in admins
    )
    first, second = map(api_of, admins)
    route, body = "/api/v1/account-resets/", {"employee_id": world.ti.employee_id, "reason": "Phone lost"}
    assert api_of(world.safety).post(route, body).status_code == 403
    declined = first.post(route, body).json()["id"]
    assert first.post(route, body).json()["error"]["code"] == "already_asked"
    assert second.post(f"{route}{declined}/decline/").json()["declined_at"]
    asked = first.post(route, body).json()["id"]
    approve = f"{route}{asked}/approve/"
    assert first.post(approve, first_proof).status_code == 403
    assert second.post(approve).status_code == 400
    assert next_step_with(second.post(approve, second_proof).json()["password_code"], world.ti)


def test_the_command_line_resets_a_lone_administrator(world, capsys):
    enrolled(world.admin)
    call_command("reset_account", world.admin.employee_id, reason="Phone lost")
    assert next_step_with(capsys.readouterr().out.split()[-1], world.admin) == "Set up your second factor"
    assert Notice.objects.filter(recipient=world.admin, code="staff.reset_done").exists()
    with pytest.raises(CommandError, match="Nobody has"):
        call_command("reset_account", "nobody", reason="Phone lost")
