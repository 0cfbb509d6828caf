"""What an order, or a change of posting made without one, does to the roster."""

from dataclasses import replace
from datetime import date, time

import pytest

from competency.roster.models import Duty
from core.dates import at, today
from core.errors import Refusal
from core.notices.models import Notice
from core.notices.tasks import end_untrue
from core.staff.models import Person
from core.staff.orders import effect, services
from core.staff.orders.services import Terms
from core.staff.roles import Role
from core.staff.services import people
from tests.competency.certificates.importing.files import load, row
from tests.competency.roster.steps import covered, past_the_gate, roster, state_of
from tests.competency.steps import in_days
from tests.core.staff.test_orders import order
from tests.world import SERVER


def work_of(person):
    duties = Duty.objects.on_roster().filter(person=person)
    return [((duty.day - today()).days, duty.code, duty.station.code) for duty in duties]


def told(person):
    notices = Notice.objects.visible_to(person).filter(code__startswith="order.").order_by("pk")
    return [notice.code.removeprefix("order.") for notice in notices]


def test_a_transfer_withdraws_duties_from_its_day_and_leave_goes_along(world, time_machine):
    person, old, new = covered(world), world.station.code, world.next_station.code
    for days, code in ((2, "M"), (3, "M"), (4, "R"), (5, "L")):
        roster(world, person, days, code)
    order(world, person, 3, world.next_station)
    assert work_of(person) == [(2, "M", old), (5, "L", old)]
    time_machine.move_to(at(in_days(3), time(11)))
    effect.take_effect()
    assert work_of(person) == [(-1, "M", old), (2, "L", new)]


def test_only_a_relief_from_within_the_unit_is_added_at_the_old_station(world, time_machine):
    near, far = covered(world), covered(world)
    order(world, near, 3, world.next_station)
    order(world, far, 3, world.other.station)
    roster(world, near, 4, station=world.next_station, actor=world.ti)
    for person, terms in ((near, {}), (far, {"as_relief": True})):
        with pytest.raises(Refusal, match="has an order"):
            roster(world, person, 5, **terms)
    relief = roster(world, near, 5, as_relief=True)
    time_machine.move_to(at(in_days(3), time(11)))
    effect.take_effect()
    assert state_of(relief) == "active"


def test_a_promotion_withdraws_the_old_cadres_duties_and_the_gate_asks_for_the_new(world):
    person = covered(world, "MTS")
    duties = [roster(world, person, days) for days in (2, 3)]
    order(world, person, 3, post="SM")
    assert [state_of(duty) for duty in duties] == ["active", "cancelled"]
    with pytest.raises(Refusal) as refused:
        roster(world, person, 4)
    assert refused.value.code == "no_certificate"
    with pytest.raises(Refusal, match="has an order"):
        roster(world, person, 4, post="MTS")
    assert roster(world, person, 4, post="MTS", as_relief=True).cadre == "mts"


def test_a_new_post_in_the_same_cadre_withdraws_nothing(world):
    duty = roster(world, covered(world, "ASM"), 4)
    order(world, duty.person, 3, post="SM")
    assert state_of(duty) == "active"


@pytest.mark.parametrize("retires", [False, True])
def test_changing_or_cancelling_brings_duties_back(world, retires):
    person = covered(world)
    for days in (3, 5, 7):
        roster(world, person, days)
    move = order(world, person, 3, None if retires else world.next_station, retires=retires)
    services.change(actor=world.admin, changes=[(move, replace(Terms.of(move), day=in_days(5)))])
    assert [days for days, *_rest in work_of(person)] == [3]
    services.cancel(actor=world.admin, moves=[move])
    assert [days for days, *_rest in work_of(person)] == [3, 5, 7]


def test_duties_stay_off_if_that_is_asked(world):
    person = roster(world, covered(world), 4).person
    services.cancel(actor=world.admin, moves=[order(world, person, 3, world.next_station)], bring_back=False)
    assert work_of(person) == []


def test_a_retirement_withdraws_the_last_night_too(world):
    duty = roster(world, covered(world), 2, "N")
    order(world, duty.person, 3, retires=True)
    assert state_of(duty) == "cancelled"


def test_a_transfer_at_once_withdraws_and_its_correction_brings_back(world):
    person = roster(world, covered(world), 2).person
    people.transfer(actor=SERVER, person=person, place=world.next_station, first_day=today())
    assert work_of(person) == []
    people.transfer(actor=SERVER, person=person, place=world.station, first_day=today(), correction=True)
    assert work_of(person) == [(2, "M", world.station.code)]


def test_a_post_changed_without_an_order_withdraws_too(world):
    keeper, duty = world.keeper, roster(world, covered(world, "MTS"), 2)
    people.change_person(actor=SERVER, person=duty.person, post="SM")
    assert (state_of(duty), told(keeper)) == ("cancelled", ["posting_changed"])


def test_so_does_a_station_from_a_file(world):
    assert all((world.station, world.next_station))
    load(row())
    duty = past_the_gate(world, Person.objects.get(employee_id="00501"), 2)
    load(row(station="JPB", number="Z/2", issued_on=date(2025, 6, 1), last_day=date(2025, 11, 30)))
    assert state_of(duty) == "cancelled"


def test_each_is_told_once_and_the_notice_ends_with_the_order(world):
    person = roster(world, covered(world), 4).person
    readers = [person, world.keeper, world.ti, world.officer(Role.KEEPER, world.next_station)]
    before = Notice.objects.filter(recipient=person).count()
    move = order(world, person, 3, world.next_station)
    assert [told(each) for each in readers] == [["duties_withdrawn"]] * 4
    assert Notice.objects.filter(recipient=person).count() == before + 1
    services.cancel(actor=world.admin, moves=[move])
    end_untrue()
    assert not Notice.objects.filter(code="order.duties_withdrawn", ended_at=None).exists()
    assert {told(each)[-1] for each in readers} == {"cancelled"}
