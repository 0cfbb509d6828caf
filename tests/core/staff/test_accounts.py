from datetime import date, timedelta

import pytest
from django.test import Client
from django.urls import reverse

from core.dates import end_of, today
from core.staff.models import Person
from core.staff.roles import Role
from core.staff.services import accounts
from core.staff.services.people import change_person
from tests.core.staff.signing_in import enrolled, give_password
from tests.pages import text_of
from tests.refusals import refused
from tests.world import PASSWORD, SERVER

INBOX = "/notices/"
NEW = {"password": "quite another phrase", "again": "quite another phrase"}


def signs_in(client, username, password=PASSWORD):
    response = client.post(reverse("staff:sign_in"), {"username": username, "password": password})
    return response.status_code == 302


@pytest.mark.parametrize(
    ("typed", "works"),
    [("0042A", True), (" ००४२a ", True), ("Asha", True), ("42A", False), ("\u200b", False)],
)
def test_signing_in_by_employee_id_or_user_name(world, client, typed, works):
    world.person(employee_id="0042a", username="asha")
    world.person()
    assert signs_in(client, typed) == works


def test_a_sign_in_and_a_token_end_with_the_last_day_of_service(world, client_of, api_of, time_machine):
    person = world.person(left_on=today())
    client, api = client_of(person), api_of(person)
    assert (client.get(INBOX).status_code, api.get("/api/v1/people/").status_code) == (200, 200)
    time_machine.move_to(end_of(today()).timestamp())
    assert (client.get(INBOX).status_code, api.get("/api/v1/people/").status_code) == (302, 401)
    assert not signs_in(client, person.employee_id)


def test_disabling_an_account_ends_its_sign_in(world, client_of):
    client = client_of(world.sm)
    change_person(actor=SERVER, person=world.sm, disabled=True)
    assert client.get(INBOX).status_code == 302


def test_a_password_code_works_once_and_ends_older_sign_ins(world, client, client_of):
    older = client_of(world.sm)
    code = client_of(world.admin).post(reverse("staff:password_code", args=[world.sm.pk])).context["code"]
    entered = {"username": world.sm.employee_id, "code": code.lower().replace("-", " "), **NEW}
    assert client.post(reverse("staff:use_code"), entered).url == "/"
    assert client.get(INBOX).context["user"] == world.sm
    assert "code is wrong" in text_of(client.post(reverse("staff:use_code"), entered))
    assert signs_in(client, world.sm.employee_id, NEW["password"])
    assert older.get(INBOX).status_code == 302


def test_a_password_code_does_not_pass_an_officers_second_factor(world, client, real_sign_in):
    enrolled(world.ti)
    code = accounts.issue_password_code(actor=SERVER, person=world.ti)
    entered = {"username": world.ti.employee_id, "code": code, **NEW}
    assert "Enter your code" in text_of(client.post(reverse("staff:use_code"), entered, follow=True))
    assert client.get(INBOX).status_code == 302


def test_a_code_used_in_a_signed_in_browser_does_not_inherit_its_second_factor(world, client, real_sign_in):
    enrolled(world.ti)
    client.force_login(world.ti)
    session = client.session
    session["second_factor_given"] = True
    session.save()
    assert client.get(INBOX).status_code == 200
    code = accounts.issue_password_code(actor=SERVER, person=world.ti)
    client.post(reverse("staff:use_code"), {"username": world.ti.employee_id, "code": code, **NEW})
    assert client.get(INBOX).status_code == 302


@pytest.mark.parametrize("change", [{"disabled": True}, {"left_on": date(2026, 1, 1)}])
def test_a_code_signs_in_nobody_who_has_since_been_shut_out(world, client, change):
    code = accounts.issue_password_code(actor=SERVER, person=world.sm)
    change_person(actor=SERVER, person=world.sm, **change)
    entered = {"username": world.sm.employee_id, "code": code, **NEW}
    assert "code is wrong" in text_of(client.post(reverse("staff:use_code"), entered))
    assert client.get(INBOX).status_code == 302


def test_a_replaced_borrowed_or_old_code_is_refused(world, time_machine):
    replaced, code = (accounts.issue_password_code(actor=SERVER, person=world.sm) for _ in range(2))
    for person, tried, days in [(world.sm, replaced, 0), (world.mts, code, 0), (world.sm, code, 15)]:
        time_machine.move_to(end_of(today() + timedelta(days=days)).timestamp())
        with refused("bad_code"):
            accounts.use_password_code(username=person.employee_id, code=tried, password="anything else")
    with refused("no_authority"):
        accounts.issue_password_code(actor=world.ti, person=world.sm)


def test_the_first_administrators_link_works_once(db, client):
    link = reverse("staff:first_administrator", args=[accounts.first_administrator_key()])
    assert client.get(reverse("staff:first_administrator", args=["made-up"])).status_code == 409
    assert "Nobody has an account yet" in text_of(client.get("/sign-in/"))
    client.post(link, {"employee_id": "1", "name": "Asha", **NEW})
    assert "Nobody has an account yet" not in text_of(Client().get("/sign-in/"))
    assert client.get(reverse("staff:people")).status_code == 200
    assert "has been used" in text_of(Client().post(link, {"employee_id": "2", "name": "Ravi", **NEW}))
    assert Person.objects.get().holds(Role.ADMIN)


def test_the_language_follows_the_browser_until_chosen_and_then_the_person(world, client_of):
    phone = client_of(world.sm)
    assert "सूचनाएँ" in text_of(phone.get(INBOX, headers={"Accept-Language": "hi-IN"}))
    assert phone.post(reverse("staff:language"), {"language": "hi", "next": INBOX}).url == INBOX
    another = Client(headers={"Accept-Language": "en"})
    assert signs_in(another, world.sm.employee_id)
    assert "सूचनाएँ" in text_of(another.get(INBOX))


def choose(client, language):
    client.post(reverse("staff:language"), {"language": language})


@pytest.mark.parametrize("before", ["", "en"])
def test_a_language_chosen_before_signing_in_is_kept(world, before):
    accounts.choose_language(person=world.sm, language=before)
    phone, another = Client(), Client()
    choose(phone, "hi")
    assert signs_in(phone, world.sm.employee_id)
    assert signs_in(another, world.sm.employee_id)
    assert all("सूचनाएँ" in text_of(client.get(INBOX)) for client in (phone, another))


def test_a_language_chosen_before_a_password_code_or_the_second_step_is_kept(world, real_sign_in):
    phone, code = Client(), accounts.issue_password_code(actor=world.admin, person=world.sm)
    choose(phone, "hi")
    phone.post(reverse("staff:use_code"), {"username": world.sm.employee_id, "code": code, **NEW})
    choose(give_password(world.ti), "hi")
    assert set(Person.objects.filter(language="hi")) == {world.sm, world.ti}


def test_at_a_shared_computer_one_persons_language_is_not_given_to_the_next(world):
    accounts.choose_language(person=world.mts, language="en")
    computer = Client()
    choose(computer, "hi")
    assert signs_in(computer, world.sm.employee_id)
    computer.post("/sign-out/")
    assert signs_in(computer, world.mts.employee_id)
    assert "Notices" in text_of(computer.get(INBOX))


@pytest.mark.parametrize("closing", ["left_on", "disabled"])
def test_a_closed_account_gets_no_password_code(world, client_of, closing):
    person = world.person(posted_on=today() - timedelta(days=9))
    closed = {"left_on": today() - timedelta(days=1), "disabled": True}[closing]
    change_person(actor=SERVER, person=person, **{closing: closed})
    with refused("account_closed"):
        accounts.issue_password_code(actor=world.admin, person=person)
    page = text_of(client_of(world.admin).get(reverse("staff:password_code", args=[person.pk])))
    assert "has left service" in page
    assert "Make a code" not in page
