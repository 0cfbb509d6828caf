"""Transfers and promotions, on the grid and in what fills it."""

import pytest
from django.urls import reverse

from competency.roster.grid.queries import grid_of
from competency.roster.grid.services import set_cell
from competency.roster.posts.queries import needs_of
from competency.roster.rotation.services import fill_by_rotation
from competency.roster.rotation.week_copy import copy_week
from competency.roster.rules import week_of
from core.staff.orders.services import Terms, enter
from tests.competency.roster.steps import covered, past_the_gate, roster
from tests.competency.steps import in_days
from tests.world import SERVER


def order(person, days, **terms):
    enter(actor=SERVER, moves=[Terms(person, in_days(days), **terms)])
    person.refresh_from_db()


def stays_at(world, station, days=0):
    grid = grid_of(station, week_of(in_days(days)), world.admin, needs_of(station))
    return [(row.joins_on, row.leaves_after) for row in grid.rows]


def test_an_order_ends_a_row_at_one_station_and_begins_one_at_the_next(world, client_of):
    order(covered(world), 2, place=world.next_station)
    assert stays_at(world, world.station) == [(None, in_days(1))]
    assert stays_at(world, world.next_station) == [(in_days(2), None)]
    assert stays_at(world, world.station, 7) == stays_at(world, world.next_station, -7) == []
    page = client_of(world.keeper).get(reverse("roster:station", args=[world.station.pk])).text
    assert "Here up to 10.03.2027" in page
    assert page.count('<td class="gone">') == 3


def test_the_days_after_an_order_that_has_taken_effect_are_grey_too(world):
    order(covered(world), 0, place=world.next_station)
    assert stays_at(world, world.station) == [(None, in_days(-1))]
    assert stays_at(world, world.next_station) == [(in_days(0), None)]


def test_the_cells_of_everyone_shown_open_and_a_strangers_do_not(world, client_of):
    far = world.other.station
    gone, coming, lent, stranger = covered(world), *(covered(world, place=far) for _ in range(3))
    order(gone, 0, place=far)
    order(coming, 2, place=world.station)
    past_the_gate(world, lent)

    def status(person):
        url = reverse("roster:cell", args=[world.station.pk, person.pk])
        return client_of(world.keeper).get(url, {"day": in_days(3)}).status_code

    assert [status(each) for each in (gone, coming, lent, stranger)] == [200, 200, 200, 404]


def test_a_cell_after_a_promotion_is_of_the_new_post(world):
    person = covered(world, "ASM")
    order(person, 2, post="SM")
    terms = {"actor": world.keeper, "station": world.station, "person": person, "parts": [{"code": "M"}]}
    assert [set_cell(day=in_days(days), **terms)[0].post for days in (1, 2)] == ["ASM", "SM"]


@pytest.fixture(params=["transferred", "promoted"])
def move(request, world):
    return request.param, {"place": world.next_station} if request.param == "transferred" else {"post": "SM"}


def test_a_rotation_stops_on_the_orders_day(world, move):
    person, (reason, terms) = covered(world, "MTS", grade="N1"), move
    order(person, 3, grade="E1", **terms)
    days = {"first_day": in_days(1), "last_day": in_days(4)}
    filled = fill_by_rotation(
        actor=world.keeper, station=world.station, people=[person], pattern="M R", **days
    )
    assert sorted(duty.day for duty in person.duties.all()) == [in_days(1), in_days(2)]
    assert [(each.reason, each.days) for each in filled.left_out] == [(reason, [in_days(3), in_days(4)])]


@pytest.mark.parametrize("days", [0, 5])
def test_a_copied_week_leaves_out_whoever_has_moved_by_then(world, move, days):
    person, lent, (reason, terms) = (
        covered(world, "MTS", grade="N1"),
        covered(world, place=world.next_station),
        move,
    )
    past_the_gate(world, person, -1)
    roster(world, lent)
    order(person, days, grade="E1", **terms)
    filled = copy_week(actor=world.keeper, station=world.station, source=in_days(0), target=in_days(7))
    assert (filled.made, [(each.person, each.reason) for each in filled.left_out]) == (1, [(person, reason)])
