from datetime import date, time

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse

from competency.roster.eligibility import queries
from competency.roster.models import Duty
from competency.roster.rules import month_of, week_of
from tests.competency.roster.steps import covered, past_the_gate, roster, state_of
from tests.competency.steps import suspend
from tests.pages import text_of


def url(name, record=None):
    return reverse(f"roster:{name}", args=[record.pk] if record else [])


@pytest.fixture
def keeper(world, client_of):
    return client_of(world.keeper)


def test_weeks_begin_on_sunday_and_months_keep_to_themselves():
    assert week_of(date(2027, 3, 7))[0] == week_of(date(2027, 3, 13))[0] == date(2027, 3, 7)
    assert month_of(date(2028, 2, 10))[-1] == date(2028, 2, 29)


def test_the_menu_leads_each_to_their_own(world, keeper, client_of):
    past_the_gate(world, world.sm)
    assert keeper.get(url("index")).url == url("station", world.station)
    assert client_of(world.sm).get(url("index")).url == url("mine")
    other, far = world.next_station, world.other.station
    assert list(client_of(world.admin).get(url("index")).context["page"]) == [
        (world.station, 1),
        (other, 0),
        (far, 0),
    ]


def test_with_the_jobs_stopped_an_uncovered_duty_shows_as_blocked_everywhere(world, keeper, client_of):
    person = covered(world, days=1)
    duty = past_the_gate(world, person, 1, "N")
    grid = text_of(keeper.get(url("station", world.station)))
    assert "1 duty is stopped" in grid
    assert "Valid up to 10.03.2027" in grid
    assert "Certificate ends 10.03.2027" in text_of(keeper.get(url("duty", duty)))
    assert "Stopped" in text_of(client_of(person).get(url("mine")))
    assert queries.blocked_for(world.keeper) == queries.coming_for(person) == [duty]
    assert queries.blocked_for(world.other.ti) == queries.blocked_for(person) == []


def test_rows_offer_relief_to_those_who_keep_the_roster_and_name_only_others(world, client_of):
    duty = roster(world, covered(world))
    readers = world.keeper, world.ti, world.safety, duty.person
    suspend(world.ti, duty.person)
    offered = ["Choose a reliever" in text_of(client_of(reader).get("/")) for reader in readers]
    assert offered == [True, True, False, False]
    record = text_of(client_of(world.ti).get(duty.person.get_absolute_url()))
    assert f"Morning 06:00–14:00 Tomorrow · {world.station} Stopped" in record


def test_a_month_takes_no_more_statements_for_more_staff(world, keeper):
    def statements(people):
        for _ in range(people):
            roster(world, covered(world))
            past_the_gate(world, world.person())
        with CaptureQueriesContext(connection) as captured:
            assert len(keeper.get(url("station", world.station), {"month": 1}).context["days"]) == 31
        return len(captured)

    assert statements(1) == statements(5)


def test_a_refusal_says_why_and_keeps_what_was_typed(world, keeper):
    entered = {"person": covered(world, days=0).employee_id, "day": "09.03.2027", "code": "N"}
    response = keeper.post(url("add", world.station), entered)
    assert "this duty runs to 06:00 on 10.03.2027 (SR 93(1)/1). Roster someone else." in text_of(response)
    assert response.context["form"]["day"].value() == "09.03.2027"
    assert "Expired" in text_of(keeper.get(url("refused", world.station)))


def test_a_cell_adds_a_duty_and_leads_back_to_the_month(world, keeper):
    person = covered(world)
    address = f"{url('add', world.station)}?q={person.employee_id}&day=2027-04-02&month=1"
    assert str(person) in keeper.get(address).content.decode()
    response = keeper.post(address, {"person": str(person), "day": "02.04.2027", "code": "E"})
    assert response.url == f"{url('station', world.station)}?day=2027-04-02&month=1"
    assert str(Duty.objects.get()) == "02.04.2027 14:00–22:00"


def test_a_chosen_shift_outweighs_the_old_times(world, keeper):
    duty = roster(world, covered(world), code="", starts=time(8), ends=time(16))
    entered = {
        "person": str(duty.person),
        "day": "10.03.2027",
        "code": "N",
        "starts": "08:00",
        "ends": "16:00",
    }
    keeper.post(url("change", duty), entered)
    night = Duty.objects.on_roster().get()
    assert night.hours == "22:00–06:00"
    keeper.post(url("cancel", night))
    assert state_of(night) == "cancelled"


def test_the_keeper_gives_a_blocked_post_to_someone_else(world, keeper, client_of):
    duty, relief = roster(world, covered(world)), covered(world, place=world.next_station)
    suspend(world.ti, duty.person)
    for onlooker in (duty.person, world.auditor):
        client_of(onlooker).post(url("duty", duty), {"person": onlooker.employee_id})
        assert "Give the post" not in text_of(client_of(onlooker).get(url("duty", duty)))
    keeper.post(url("duty", duty), {"person": relief.employee_id})
    assert f"Relieved by{relief}" in text_of(keeper.get(url("duty", duty)))


def test_others_cannot_reach_a_station_or_its_duties(world, client_of):
    duty = roster(world, covered(world))
    pages = [*(url(name, world.station) for name in ("station", "refused", "add")), url("change", duty)]
    pages.append(url("duty", duty))
    for person, statuses in [
        (world.other.ti, [404] * 5),
        (world.sm, [403, 403, 403, 403, 404]),
        (world.auditor, [200, 200, 403, 403, 200]),
    ]:
        assert [client_of(person).get(page).status_code for page in pages] == statuses


@pytest.mark.parametrize("day", ["soon", "0001-01-01", "9999-12-31", "2199-12-31"])
def test_an_odd_day_in_the_address_still_shows_a_grid(world, keeper, day):
    assert keeper.get(url("station", world.station), {"day": day, "month": 1}).status_code == 200
