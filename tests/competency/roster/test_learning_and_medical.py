from datetime import time

import pytest

from competency.roster.cautions.queries import cautions_for
from competency.roster.duties.wanted import like
from competency.roster.models import Duty, StationShift
from competency.roster.rotation.week_copy import copy_week
from competency.roster.rules import Kind
from competency.roster.station_setup.services import add_shift, set_shift, withdraw_shift
from competency.roster.swaps.services import swap
from core.audit import ledger
from core.errors import Refusal
from tests.competency.roster.steps import covered, roster
from tests.competency.steps import in_days
from tests.world import SERVER


@pytest.mark.parametrize(("code", "kind"), [("LD", Kind.LEARNING), ("PME", Kind.MEDICAL)])
def test_it_needs_no_certificate_and_neither_recurs_nor_is_swapped(world, code, kind):
    duty, other = roster(world, world.person("SM"), code=code), roster(world, covered(world))
    assert (duty.kind, duty.post, duty.hours) == (kind, "", "")
    copy_week(actor=world.keeper, station=world.station, source=in_days(1), target=in_days(8))
    assert [each.code for each in Duty.objects.filter(day=in_days(8))] == ["M"]
    with pytest.raises(Refusal, match="cannot be swapped"):
        swap(actor=world.keeper, duty=duty, other=other)


def test_learning_duty_with_hours_counts_against_rest(world):
    person = covered(world)
    roster(world, person, code="LD", starts=time(14), ends=time(22))
    morning = roster(world, person, days=2)
    assert any("rest" in each.code for each in cautions_for([morning])[morning.pk])


def test_a_station_keeps_its_own_shift_called_ld_until_it_withdraws_it(world):
    shift = {"actor": world.ti, "station": world.station, "code": "LD"}
    with ledger.writing():
        ledger.save(
            StationShift(station=world.station, code="LD", starts=time(8), ends=time(20)), "shift.set", SERVER
        )
    set_shift(**shift, starts=time(7), ends=time(19))
    long_day = roster(world, covered(world), code="LD")
    assert (long_day.kind, long_day.hours) == (Kind.OPERATING, "07:00–19:00")
    withdraw_shift(**shift)
    assert (like(long_day).code, like(long_day).kind) == ("", Kind.OPERATING)
    assert roster(world, covered(world), code="LD").kind == Kind.LEARNING
    with pytest.raises(Refusal, match="at every station"):
        add_shift(**shift, starts=time(7), ends=time(19))
