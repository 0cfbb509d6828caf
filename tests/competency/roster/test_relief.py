from datetime import time

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse

from competency.roster.models import Duty, RefusedDuty
from competency.roster.relief import openings, services
from competency.roster.relief.queries import offer_for
from competency.roster.station_setup.services import set_posts, withdraw_shift
from core.dates import at
from core.errors import Forbidden, Refusal
from tests.competency.roster.steps import covered, roster, state_of
from tests.competency.steps import in_days, suspend
from tests.pages import text_of


@pytest.fixture
def blocked(world):
    duty = roster(world, covered(world), 1, "N")
    suspend(world.ti, duty.person)
    return duty


@pytest.fixture
def post(world):
    set_posts(actor=world.ti, station=world.station, code="M", posts={"sm": 1})
    return {"station": world.station.pk, "day": "2027-03-10", "code": "M", "cadre": "sm"}


def offer(user, duty):
    return offer_for(user, openings.of_duty(duty))


def test_the_station_comes_before_the_section_and_the_unit_and_a_rest_day_ranks_lower(world, blocked):
    south = world.add_place("station", "Far", world.add_place("section", "South", world.unit), code="FAR")
    covered(world, name="A unit", place=south)
    covered(world, name="B section", place=world.next_station)
    roster(world, covered(world, name="C resting"), 1, "R")
    covered(world, "ASM", name="D station")
    covered(world, "MTS")
    covered(world, place=world.other.station)
    found = offer(world.keeper, blocked).candidates
    assert [each.person.name for each in found] == ["D station", "C resting", "B section", "A unit"]
    assert [each.takes_rest_day for each in found] == [False, True, False, False]


def test_when_nobody_fits_the_page_says_why_without_naming_anyone(world, blocked, client_of):
    elsewhere = {"actor": world.ti, "station": world.next_station}
    for days, code in [(1, "N"), (1, "L"), (1, "T"), (1, "M"), (2, "E")]:
        roster(world, covered(world, name="Busy"), days, code, **elsewhere)
    covered(world, days=1, name="Lapsing at midnight")
    page = text_of(client_of(world.keeper).get(blocked.get_absolute_url()))
    assert (
        "On another duty: 1On leave: 1In training: 1Too little rest before or after: 2"
        "Not cleared for the whole duty: 1 Move another duty"
    ) in page
    assert "Busy" not in page
    assert "Lapsing" not in page


def test_a_rest_day_is_taken_only_when_agreed(world, blocked):
    rest = roster(world, covered(world), 1, "R")
    with pytest.raises(Refusal, match="Agree to take it"):
        services.relieve(actor=world.keeper, duty=blocked, person=rest.person)
    services.relieve(actor=world.keeper, duty=blocked, person=rest.person, take_rest_day=True)
    assert (state_of(rest), state_of(blocked)) == ("cancelled", "relieved")


@pytest.mark.parametrize("lapsing", [True, False])
def test_a_refused_relief_keeps_the_rest_day_and_the_gates_refusal_is_recorded(world, blocked, lapsing):
    rest = roster(world, covered(world, days=1 if lapsing else 400), 1, "R")
    if not lapsing:
        services.relieve(actor=world.keeper, duty=blocked, person=covered(world))
    with pytest.raises(Refusal):
        services.relieve(actor=world.keeper, duty=blocked, person=rest.person, take_rest_day=True)
    assert (state_of(rest), RefusedDuty.objects.count()) == ("active", int(lapsing))


def test_a_rest_day_at_another_station_is_for_its_keeper_or_the_ti_to_take(world, blocked):
    person = covered(world, place=world.next_station)
    roster(world, person, 1, "R", actor=world.ti, station=world.next_station)
    assert [offer(user, blocked).candidates[0].may_give for user in (world.keeper, world.ti)] == [False, True]
    with pytest.raises(Forbidden, match="Ask its station in-charge"):
        services.relieve(actor=world.keeper, duty=blocked, person=person, take_rest_day=True)
    services.relieve(actor=world.ti, duty=blocked, person=person, take_rest_day=True)


def test_an_empty_post_is_filled_once(world, post, client_of):
    keeper, address = client_of(world.keeper), reverse("roster:relief", query=post)
    first, second = covered(world), covered(world)
    assert first.name in text_of(keeper.get(address))
    keeper.post(address, {"person": first.employee_id})
    assert "is not unmanned" in text_of(keeper.post(address, {"person": second.employee_id}, follow=True))
    assert list(Duty.objects.values_list("person", "code", "day")) == [(first.pk, "M", in_days(1))]


def test_a_blocked_duty_is_relieved_after_its_shift_was_withdrawn(world, blocked):
    withdraw_shift(actor=world.keeper, station=world.station, code="N")
    relief = services.relieve(actor=world.keeper, duty=blocked, person=covered(world))
    assert (str(relief), state_of(blocked)) == ("10.03.2027 22:00–06:00", "relieved")


def test_a_post_under_way_is_filled_from_this_minute(world, post, api_of, time_machine):
    time_machine.shift(20.5)
    asked = post | {"day": "2027-03-09", "employee_id": covered(world).employee_id}
    keeper = api_of(world.keeper)
    assert keeper.post("/api/v1/relief/", asked).status_code == 201
    assert Duty.objects.get().hours == "09:00–14:00"
    assert Duty.objects.get().starts_at == at(in_days(0), time(9))
    assert keeper.post("/api/v1/relief/", asked).json()["error"]["code"] == "not_empty"


def test_only_those_who_keep_the_roster_are_offered_relief(world, post, blocked, client_of, api_of):
    address = reverse("roster:relief", query=post)
    for user, page, api in [(world.other.ti, 404, [400, 404]), (world.auditor, 403, [403, 403])]:
        assert client_of(user).get(address).status_code == page
        client = api_of(user)
        answers = [client.get("/api/v1/relief/", post), client.get(f"/api/v1/duties/{blocked.pk}/relief/")]
        assert [answer.status_code for answer in answers] == api
    for wrong in ({"day": "soon"}, {"cadre": "x"}, {"station": "9" * 30}):
        assert client_of(world.keeper).get(reverse("roster:relief", query=post | wrong)).status_code == 404


def test_the_api_tells_a_keeper_name_post_and_availability_and_no_more(world, blocked, api_of):
    person = covered(world, name="Tara", place=world.next_station, medical_due_on=in_days(-1))
    assert api_of(world.keeper).get(f"/api/v1/duties/{blocked.pk}/relief/").json()["candidates"] == [
        {
            "employee_id": person.employee_id,
            "name": "Tara",
            "post": "SM",
            "place": world.next_station.pk,
            "place_name": "Jaipur Road (JPB)",
            "nearness": "section",
            "takes_rest_day": False,
            "may_give": True,
            "knows_station": False,
            "reserve": None,
            "cautions": [],
        }
    ]


def test_more_staff_take_no_more_statements(world, blocked, client_of):
    keeper = client_of(world.keeper)

    def statements(people):
        for _ in range(people):
            roster(world, covered(world), 1, "R")
        with CaptureQueriesContext(connection) as made:
            keeper.get(blocked.get_absolute_url())
        return len(made)

    assert statements(1) == statements(4)
