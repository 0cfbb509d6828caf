"""The forecast, the planner and each station's strength count dated orders."""

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse

from competency.certificates.services import withdrawing
from competency.refreshers.planning import forecast
from competency.refreshers.planning.proposal import propose
from competency.refreshers.planning.scope import Scope
from competency.refreshers.planning.staffing import Strengths
from core.dates import show_day
from core.staff.orders import services as orders
from core.staff.orders.services import Terms
from core.staff.services.strength import set_strength
from tests.competency.extensions.steps import case_at
from tests.competency.refreshers.steps import add_course, nominate
from tests.competency.roster.steps import covered
from tests.competency.steps import certify, in_days, suspend
from tests.pages import text_of
from tests.world import SERVER, signer


def order(person, days, **terms):
    return orders.enter(actor=SERVER, moves=[Terms(person, in_days(days), **terms)])


def needs(station, minimum=1, cadre="sm"):
    set_strength(actor=SERVER, station=station, cadre=cadre, minimum=minimum)


def cleared(station, *days, cadre="sm"):
    strengths = Strengths(None, every_requirement=True, also=[station.pk])
    return [strengths.as_things_stand((station.pk, cadre)).on(in_days(day)) for day in days]


def test_a_transfer_moves_the_count_on_its_day_until_it_is_cancelled(world, client_of):
    here, there = world.station, world.other.station
    needs(here), needs(there)
    entered = order(covered(world, days=400), 20, place=there)

    assert (cleared(here, 19, 20), cleared(there, 19, 20, 400, 401)) == ([1, 0], [0, 1, 1, 0])
    ti, day = client_of(world.ti), show_day(in_days(20))
    assert f"short from {day}" in text_of(ti.get("/"))
    assert f"Below strength from {day}" in text_of(ti.get(reverse("portal:station", args=[here.pk])))
    orders.cancel(actor=SERVER, moves=list(entered.moves.all()))
    assert (cleared(here, 20), cleared(there, 20)) == ([1], [0])


def test_someone_who_joins_from_another_section_and_passes_keeps_the_station_up(world):
    there = world.other.station
    needs(there)
    certify(world, world.other.person(), last_day=in_days(29))
    joiner = covered(world, days=50)
    nominate(world, add_course(world), joiner)
    order(joiner, 30, place=there)

    [outlook] = forecast.outlooks(Scope(world.other.ti))

    assert (outlook.certified, outlook.short_from, outlook.short_from_if_booked_pass) == (
        1,
        in_days(51),
        None,
    )


def test_two_orders_for_one_person_follow_each_other(world):
    there, person = world.other.station, covered(world, "MTS")
    needs(there), needs(there, cadre="mts")
    certify(world, person, cadre="sm")
    order(person, 10, place=there), order(person, 20, post="ASM")
    assert (cleared(there, 9, 10, 19, 20, cadre="mts"), cleared(there, 19, 20)) == ([0, 1, 1, 0], [0, 1])


@pytest.mark.parametrize(
    ("held", "counts"), [("none", 0), ("valid", 1), ("lapses", 0), ("revoked", 0), ("off", 0)]
)
def test_a_new_cadre_counts_them_only_with_its_certificate(world, held, counts):
    person = covered(world, "MTS")
    needs(world.station), needs(world.station, cadre="mts")
    if held != "none":
        certificate = certify(world, person, cadre="sm", last_day=in_days(19 if held == "lapses" else 20))
    if held == "revoked":
        withdrawing.revoke(signer=signer(world.principal), certificate=certificate, reason="Issued in error")
    if held == "off":
        suspend(world.ti, person)
    order(person, 20, post="ASM")
    assert cleared(world.station, 19, 20) == [0, counts]
    assert cleared(world.station, 20, cadre="mts") == [0]


def test_an_extension_goes_with_them(world):
    person, there = world.person(), world.other.station
    case_at(world, "granted", person, days_left=5)
    needs(there)
    order(person, 10, place=there)
    assert cleared(there, 9, 10) == [0, 1]


def test_only_those_who_would_lapse_before_they_go_need_a_seat(world):
    retires, promoted, same_cadre, lapses_first = (covered(world, days=40) for _ in range(4))
    orders.enter(actor=SERVER, moves=[Terms.retirement(retires, in_days(40))])
    order(promoted, 41, post="Controller"), order(lapses_first, 42, post="Controller")
    order(same_cadre, 20, post="ASM")
    add_course(world, starts=45, seats=5)

    plan = propose(Scope(world.ti))

    assert [each.standing.person for each in plan.seats] == [same_cadre]
    assert [(each.standing.person, each.lapse_days) for each in plan.left_over] == [(lapses_first, 1)]
    assert sum(month.due for month in forecast.months(Scope(world.ti))) == 2


def test_the_plan_keeps_the_minimum_of_the_station_where_they_will_be(world):
    needs(world.other.station)
    order(covered(world, days=100), 20, place=world.other.station)
    before, _after = add_course(world, starts=5), add_course(world, starts=30)
    assert [seat.course for seat in propose(Scope(world.ti)).seats] == [before]


def test_orders_take_no_more_statements(world):
    def statements():
        with CaptureQueriesContext(connection) as made:
            forecast.outlooks(Scope(world.ti)), propose(Scope(world.ti))
        return len(made)

    needs(world.station), covered(world, days=40)
    without = statements()
    order(covered(world, days=50), 20, place=world.other.station)
    order(covered(world, "MTS"), 20, post="ASM")
    assert statements() <= without
