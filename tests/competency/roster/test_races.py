from functools import partial

import pytest
from django.core.management import call_command

from competency.roster.grid.services import set_cell
from competency.roster.models import Duty
from competency.roster.rotation.services import fill_by_rotation
from competency.roster.swaps.services import swap
from competency.roster.sweep.services import sweep
from core.staff.authority import refusal_of
from tests.competency.roster.steps import covered, past_the_gate, roster, told
from tests.competency.steps import in_days, suspend
from tests.races import at_once

pytestmark = pytest.mark.django_db(transaction=True)


def test_two_keepers_cannot_both_take_one_person(world):
    person, _keeper = covered(world), world.keeper
    elsewhere = {"actor": world.ti, "station": world.next_station}
    refusals = at_once(
        lambda: refusal_of(roster, world, person), lambda: refusal_of(roster, world, person, **elsewhere)
    )
    assert [refusal.code for refusal in refusals if refusal] == ["clash"]
    assert Duty.objects.count() == 1


def test_a_duty_saved_during_a_suspension_is_never_left_active(world):
    person, ti, _keeper = covered(world), world.ti, world.keeper
    at_once(lambda: refusal_of(roster, world, person), lambda: suspend(ti, person))
    assert not Duty.objects.filter(state="active").exists()


def test_two_sweeps_at_once_do_the_work_once(world):
    person = covered(world, days=-1)
    past_the_gate(world, person)
    assert sorted(swept.blocked for swept in at_once(sweep, sweep)) == [0, 1]
    assert told(person) == ["blocked"]
    call_command("verify_audit")


def test_two_rotations_at_once_fill_each_cell_once(world):
    days = {"first_day": in_days(1), "last_day": in_days(7)}
    fill = partial(fill_by_rotation, station=world.station, people=[covered(world)], **days)
    filled = at_once(
        partial(fill, actor=world.keeper, pattern="M"), partial(fill, actor=world.ti, pattern="E")
    )
    assert sorted(each.made for each in filled) == [0, 7]
    assert Duty.objects.count() == 7


def test_a_swap_and_a_cell_cannot_both_take_one_person(world):
    mine, theirs = roster(world, covered(world)), roster(world, covered(world), code="E")
    cell = {"station": world.next_station, "person": mine.person, "day": mine.day, "parts": [{"code": "E"}]}
    refusals = at_once(
        partial(refusal_of, swap, actor=world.keeper, duty=mine, other=theirs),
        partial(refusal_of, set_cell, actor=world.ti, **cell),
    )
    assert [refusal.code for refusal in refusals if refusal] == ["clash"]
    assert mine.person.duties.filter(state="active", code="E").count() == 1
    call_command("verify_audit")
