from datetime import timedelta

import pytest

from competency.roster.applications import asking, queries, services
from competency.roster.duties.services import cancel
from competency.roster.models import RefusedDuty
from core.notices.models import Notice
from core.staff.roles import Role
from tests.competency.roster.applications.steps import (
    agreed,
    ask_exchange,
    codes_of,
    now,
    standing,
    two_duties,
)
from tests.competency.roster.steps import covered, roster
from tests.competency.steps import suspend
from tests.pages import text_of
from tests.refusals import code_of
from tests.world import also_appoint


def test_the_colleague_agrees_and_then_the_in_charge_grants(world, client_of):
    duty, other = two_duties(world)
    one, two, desk = client_of(duty.person), client_of(other.person), client_of(world.keeper)
    assert f"?duty={duty.pk}" in one.get("/roster/mine/exchange/").content.decode()
    address = one.post(f"/roster/mine/exchange/?duty={duty.pk}", {"other": other.pk}).url
    assert (standing(other.person), standing(world.keeper)) == (["exchange_proposed"], [])
    assert "Asks to exchange duties with you" in text_of(two.get("/"))
    assert "that cannot be done now" in text_of(desk.post(address))

    two.post(f"{address}agree/")
    told = [standing(each) for each in (duty.person, other.person, world.keeper)]
    assert told == [["agreed"], [], ["exchange_asked"]]
    assert "Every shift stays manned" in text_of(desk.get(address))
    newest = Notice.objects.latest("pk").pk

    desk.post(address)
    assert (codes_of(duty.person), codes_of(other.person)) == (["E"], ["M"])
    readers = Notice.objects.filter(pk__gt=newest).values_list("recipient", flat=True)
    assert sorted(readers) == [duty.person_id, other.person_id]
    assert standing(duty.person) == standing(world.keeper) == []


def test_a_rest_day_can_be_exchanged(world):
    application = agreed(world, "MR")
    services.grant(actor=world.ti, application=application)
    assert [codes_of(each) for each in application.parties] == [["R"], ["M"]]


def test_only_cleared_colleagues_of_the_cadre_who_work_or_rest_are_offered(world):
    duty, other = two_duties(world)
    roster(world, covered(world, "MTS"), 3, "N")
    roster(world, covered(world), 3, "L")
    roster(world, covered(world), 3, "M")
    lapsed = roster(world, covered(world, days=1), 3, "R")
    assert queries.offered_for(duty, duty.day) == [other]
    assert code_of(asking.ask_exchange, actor=duty.person, duty=duty, other=lapsed) == "not_exchangeable"
    assert code_of(asking.ask_exchange, actor=lapsed.person, duty=duty, other=other) == "not_exchangeable"


def test_a_duty_is_asked_about_once_at_a_time(world):
    first, third = ask_exchange(world), roster(world, covered(world), 3, "N")
    assert asking.ask_exchange(actor=first.person, duty=first.duty, other=first.other) == first
    assert code_of(asking.ask_exchange, actor=first.person, duty=first.duty, other=third) == "already_asked"


def test_only_the_colleague_answers_and_may_still_decline_after_agreeing(world):
    application = ask_exchange(world)
    for actor in (application.person, world.keeper):
        assert code_of(services.agree, actor=actor, application=application) == "no_authority"
    services.agree(actor=application.colleague, application=application)
    services.decline(actor=application.colleague, application=application)
    assert (standing(application.person), standing(world.keeper)) == (["declined"], [])


def test_a_colleague_who_agreed_hears_of_a_withdrawal(world):
    application = agreed(world)
    services.withdraw(actor=application.person, application=application)
    assert standing(application.colleague) == ["exchange_withdrawn"]


def test_an_in_charge_who_is_the_colleague_does_not_decide(world):
    application = agreed(world)
    also_appoint(application.colleague, Role.KEEPER, world.station)
    assert code_of(services.grant, actor=application.colleague, application=application) == "own_application"
    assert not queries.waiting_for(application.colleague)


@pytest.mark.parametrize("what", ["cancelled", "stopped", "begun"])
def test_a_duty_that_changes_or_begins_overtakes_it(world, what, time_machine):
    application = agreed(world)
    if what == "cancelled":
        cancel(actor=world.keeper, duty=application.other)
    elif what == "stopped":
        suspend(world.ti, application.person)
    else:
        time_machine.shift(timedelta(days=3))
    assert now(application).overtaken == ("day_passed" if what == "begun" else "duty_changed")
    assert code_of(services.grant, actor=world.keeper, application=application) == "overtaken"


def test_the_gate_is_asked_at_the_grant_and_its_refusal_is_kept(world, client_of):
    application = agreed(world, "MR")
    suspend(world.ti, application.colleague)
    page = client_of(world.keeper).get(application.get_absolute_url())
    assert page.context["barred"]
    assert code_of(services.grant, actor=world.keeper, application=application) == "suspended"
    assert (now(application).state, codes_of(application.person)) == ("waiting", ["M"])
    assert RefusedDuty.objects.get().person == application.colleague


def test_the_decider_is_warned_of_short_rest(world, client_of):
    application = agreed(world, "MN")
    roster(world, application.person, 4, "M")
    assert "Rest after this duty is 0 h" in text_of(
        client_of(world.keeper).get(application.get_absolute_url())
    )


def test_the_api_takes_each_step(world, api_of):
    duty, other = two_duties(world)
    phone = api_of(duty.person)
    [offered] = phone.get(f"/api/v1/applications/colleagues/?duty={duty.pk}").json()["results"]
    made = phone.post("/api/v1/applications/exchange/", {"duty": duty.pk, "other": offered["id"]}).json()
    address = f"/api/v1/applications/{made['id']}/"
    assert api_of(other.person).post(f"{address}agree/").json()["state"] == "waiting"
    assert api_of(world.ti).post(f"{address}refuse/", {"reason": "No"}).json()["state"] == "refused"
    assert phone.post(f"{address}withdraw/").json()["error"]["code"] == "wrong_state"
