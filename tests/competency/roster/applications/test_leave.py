from datetime import timedelta

import pytest
from django.core.management import call_command

from competency.roster.absences.queries import effect_of
from competency.roster.absences.services import enter_absence
from competency.roster.applications import services
from competency.roster.models import Absence
from competency.roster.relief.proposal import propose
from core.audit.models import Entry
from core.errors import Refusal
from core.notices.models import Notice
from core.staff.orders import services as orders
from core.staff.roles import Role
from tests.competency.roster.applications.steps import ask_leave, codes_of, now, standing
from tests.competency.roster.steps import covered, roster
from tests.competency.steps import in_days, suspend
from tests.pages import text_of
from tests.refusals import code_of, refused
from tests.world import SERVER, also_appoint


@pytest.fixture
def person(world):
    person = covered(world)
    for days in (3, 4):
        roster(world, person, days)
    return person


def test_it_is_asked_on_the_phone_and_granted_with_relievers_in_one_tap(world, person, client_of):
    reliever, phone, desk = covered(world), client_of(person), client_of(world.keeper)
    assert "/roster/mine/leave/" in phone.get("/roster/mine/").content.decode()
    entered = {"first_day": in_days(3), "last_day": in_days(4), "kind": "leave", "remark": "Wedding"}
    address = phone.post("/roster/mine/leave/", entered).url
    assert "Waiting for a decision" in text_of(phone.get("/roster/mine/"))
    assert standing(world.keeper) == ["leave_asked"]
    assert address in desk.get("/").content.decode()
    page = desk.get(address)
    assert "Wedding" in text_of(page)
    assert reliever.name in text_of(page)
    before = Notice.objects.filter(recipient=person).count()

    assert desk.post(address, page.context["form"].initial).status_code == 302

    assert (codes_of(person), codes_of(reliever)) == (["L", "L"], ["M", "M"])
    assert "Granted" in text_of(phone.get(address))
    assert Notice.objects.filter(recipient=person).count() == before + 1
    assert standing(world.keeper) == []
    assert address not in desk.get("/").content.decode()
    call_command("verify_audit")


def test_one_day_needs_one_date_and_a_far_year_is_questioned(person, client_of):
    phone = client_of(person)
    far = phone.post("/roster/mine/leave/", {"first_day": in_days(368), "kind": "leave"})
    assert "Is the year right?" in text_of(far)
    phone.post("/roster/mine/leave/", {"first_day": in_days(3), "kind": "sick"})
    assert list(person.applications.values_list("last_day", "kind")) == [(in_days(3), "sick")]


def test_bad_applications_are_refused_and_a_repeat_adds_nothing(world, person):
    assert ask_leave(person) == ask_leave(person)
    assert code_of(ask_leave, person, 4, 6) == "already_asked"
    assert code_of(ask_leave, person, -1, 1) == "past_day"
    assert code_of(ask_leave, person, 9, 8) == "ends_before_start"
    assert code_of(ask_leave, person, 8, 9, kind="training") == "unknown_kind"
    assert code_of(ask_leave, person, 8, 9, remark="x" * 301) == "too_long"
    assert code_of(ask_leave, world.ti) == "no_station"
    orders.enter(actor=SERVER, moves=[orders.Terms(person, in_days(20), place=world.next_station)])
    assert code_of(ask_leave, person, 19, 21) == "overtaken"
    assert person.applications.count() == 1


def test_a_reliever_who_has_since_been_stopped_undoes_the_whole_grant(world, person):
    reliever, application = covered(world), ask_leave(person)
    choices = propose(world.ti, effect_of(world.ti, person, in_days(3), in_days(4)).openings).choices
    suspend(world.ti, reliever)
    with pytest.raises(Refusal):
        services.grant(actor=world.ti, application=application, relievers=choices)
    assert (now(application).state, codes_of(person), Absence.objects.count()) == ("waiting", ["M", "M"], 0)


def test_a_refusal_needs_a_reason_and_the_applicant_reads_it(world, person, client_of):
    application = ask_leave(person, remark="Fever")
    assert code_of(services.refuse, actor=world.ti, application=application, reason=" ") == "no_reason"
    client_of(world.ti).post(f"{application.get_absolute_url()}refuse/", {"reason": "Inspection week"})
    assert "Inspection week" in text_of(client_of(person).get(application.get_absolute_url()))
    assert standing(person) == ["leave_refused"]
    assert code_of(services.grant, actor=world.keeper, application=application) == "wrong_state"
    assert not Entry.objects.filter(data__contains="Fever").exists()


def test_only_the_applicant_withdraws_and_a_page_left_open_then_grants_nothing(world, person, client_of):
    application, desk = ask_leave(person), client_of(world.keeper)
    shown = desk.get(application.get_absolute_url()).context["form"].initial
    assert code_of(services.withdraw, actor=world.keeper, application=application) == "no_authority"
    client_of(person).post(f"{application.get_absolute_url()}withdraw/")
    assert "that cannot be done now" in text_of(desk.post(application.get_absolute_url(), shown))
    assert (standing(world.keeper), codes_of(person)) == ([], ["M", "M"])


def test_an_in_charge_s_own_goes_to_the_ti(world, client_of):
    ti, keeper = world.ti, covered(world)
    also_appoint(keeper, Role.KEEPER, world.station)
    assert b'"/roster/mine/"' in client_of(keeper).get("/roster/", follow=True).content
    application = ask_leave(keeper)
    assert standing(ti) == ["leave_asked"]
    assert code_of(services.grant, actor=keeper, application=application) == "own_application"
    assert code_of(services.grant, actor=world.other.ti, application=application) == "no_authority"
    assert services.grant(actor=ti, application=application).state == "granted"


def test_nobody_else_sees_it(world, person, client_of, api_of):
    application = ask_leave(person)
    for reader in (world.sm, world.auditor, world.safety, world.admin, world.other.ti):
        assert client_of(reader).get(application.get_absolute_url()).status_code == 404
        assert api_of(reader).get("/api/v1/applications/").json()["results"] == []


@pytest.mark.parametrize("why", ["day_passed", "transferred", "left_service", "leave_entered"])
def test_one_that_is_overtaken_says_so_and_cannot_be_granted(world, person, why, time_machine, client_of):
    application = ask_leave(person)
    if why == "day_passed":
        time_machine.shift(timedelta(days=4))
    elif why == "transferred":
        orders.enter(actor=SERVER, moves=[orders.Terms(person, in_days(4), place=world.next_station)])
    elif why == "left_service":
        orders.enter(actor=SERVER, moves=[orders.Terms.retirement(person, in_days(3))])
    else:
        enter_absence(actor=world.ti, person=person, kind="sick", first_day=in_days(4), last_day=in_days(6))
    assert now(application).overtaken == why
    desk = client_of(world.keeper)
    assert "can no longer be granted" in text_of(desk.get(application.get_absolute_url()))
    assert application.get_absolute_url() not in desk.get("/").content.decode()
    assert standing(world.keeper) == []
    with refused("overtaken"):
        services.grant(actor=world.keeper, application=application)


def test_sick_leave_can_still_be_granted_once_it_has_begun(world, person, time_machine):
    application = ask_leave(person, 0, 3, kind="sick")
    time_machine.shift(timedelta(days=1))
    services.grant(actor=world.keeper, application=application)
    assert person.absences.get().kind == "sick"


def test_the_api_asks_shows_the_effect_and_grants(world, person, api_of):
    reliever, desk = covered(world), api_of(world.keeper)
    entered = {"kind": "leave", "first_day": str(in_days(3)), "last_day": str(in_days(4))}
    made = api_of(person).post("/api/v1/applications/leave/", entered)
    assert (made.status_code, made.json()["state"]) == (201, "waiting")
    address = f"/api/v1/applications/{made.json()['id']}/"
    assert api_of(person).post(f"{address}grant/").status_code == 403
    assert api_of(person).get(f"{address}proposal/").status_code == 403
    proposed = desk.get(f"{address}proposal/").json()["shifts"]
    terms = ("station", "cadre", "starts_at", "ends_at")
    shifts = [
        {name: each[name] for name in terms} | {"employee_id": each["chosen"]["employee_id"]}
        for each in proposed
    ]
    granted = desk.post(f"{address}grant/", {"shifts": shifts}, format="json")
    assert (granted.json()["state"], codes_of(reliever)) == ("granted", ["M", "M"])
