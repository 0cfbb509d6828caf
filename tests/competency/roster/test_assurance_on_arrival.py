import pytest
from django.urls import reverse

from competency.assurances.services.signing import sign_own
from competency.roster.models import Breach, RefusedDuty, SignOn
from competency.roster.relief import openings
from competency.roster.relief.queries import offer_for
from competency.roster.rules import State
from competency.roster.sign_on.services import sign_on
from competency.roster.station_setup.services import set_posts
from core.errors import Refusal
from tests.competency.assurances.signing_steps import learn, publish_rules
from tests.competency.requirements.steps import assured, examined, switch
from tests.competency.roster.steps import covered, roster, state_of
from tests.competency.steps import in_days
from tests.world import signer


@pytest.fixture
def duty(world):
    """Under way, and its person has not signed for today's amendment."""
    person = covered(world)
    assured(person, world.station)
    publish_rules(world)
    return roster(world, person, days=0)


def test_under_stop_every_route_refuses_until_it_is_signed_and_the_duty_stands(
    world, duty, client_of, api_of
):
    switch(world, "assurance", "stop")
    phone = client_of(duty.person)
    page = phone.post(reverse("roster:sign_on", args=[duty.pk]), follow=True).text
    assert "Sign the assurance" in page
    assert "Sign on without it" not in page
    for actor in (duty.person, world.keeper):
        answer = api_of(actor).post("/api/v1/sign-ons/", {"duty": duty.pk}, format="json")
        assert (answer.status_code, answer.json()["error"]["code"]) == (409, "assurance_due")
    assert state_of(duty) == State.ACTIVE
    assert not any(model.objects.exists() for model in (SignOn, Breach, RefusedDuty))
    sign_own(signer=signer(duty.person), station=world.station)
    assert sign_on(actor=duty.person, duty=duty).duty == duty


def test_under_warn_it_is_asked_for_and_can_be_passed_over(world, duty, client_of):
    examined(duty.person, days=-400, due_in=-3)
    phone = client_of(duty.person)
    [caution] = phone.get("/").context["turn"].arrival.cautions
    assert caution.code == "medical_overdue"
    assert "Sign on without it" in phone.get("/").text
    assert "Record signatures on paper" in client_of(world.keeper).get(duty.get_absolute_url()).text
    phone.post(reverse("roster:sign_on", args=[duty.pk]))
    assert SignOn.objects.get().duty == duty


def test_under_off_nothing_is_asked(world, duty, client_of):
    switch(world, "assurance", "off")
    assert "Sign the assurance" not in client_of(duty.person).get(duty.get_absolute_url()).text


def test_a_first_assurance_is_asked_for_once_the_learning_allows_it(world, client_of):
    duty = roster(world, covered(world), days=0)
    phone = client_of(duty.person)
    assert "Sign the assurance" not in phone.get(duty.get_absolute_url()).text
    learn(world, duty.person, -3, -2, -1)
    assert "Sign the assurance" in phone.get(duty.get_absolute_url()).text


def test_signing_on_after_midnight_does_not_hide_time_away(world, time_machine):
    colleague, person = covered(world), covered(world)
    sign_on(actor=colleague, duty=roster(world, colleague, days=0))
    assured(person, world.station, days=-40)
    night = roster(world, person, days=0, code="N")
    switch(world, "assurance", "stop")
    time_machine.shift(16 * 3600)
    with pytest.raises(Refusal, match="time away"):
        sign_on(actor=person, duty=night)


def test_relief_offers_first_those_who_know_the_station_each_with_their_warnings(world):
    set_posts(actor=world.ti, station=world.station, code="M", posts={"sm": 1})
    local, visitor = covered(world), covered(world, place=world.next_station)
    assured(visitor, world.station)
    publish_rules(world)
    post = {"day": in_days(1), "code": "M", "cadre": "sm"}
    offer = offer_for(world.keeper, openings.of_empty_post(station=world.station, **post))
    assert [(each.person, each.knows_station) for each in offer.candidates] == [
        (visitor, True),
        (local, False),
    ]
    assert [each.code for each in offer.candidates[0].cautions] == ["assurance_due"]
