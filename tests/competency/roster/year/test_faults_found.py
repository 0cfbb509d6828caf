"""Each fault that the simulated year has found, by itself."""

import pytest

from competency.certificates.services.suspending import reinstate
from competency.roster.absences.services import cancel_absence, enter_absence
from competency.roster.duties.services import relieve
from competency.roster.models import Duty
from competency.roster.station_setup.services import set_posts
from tests.competency.roster.steps import covered, roster
from tests.competency.steps import suspend
from tests.world import SERVER, signer


@pytest.mark.parametrize("posts", [0, 1])
@pytest.mark.parametrize("restored", [True, False])
def test_a_relief_comes_back_only_while_the_shift_still_needs_it(world, posts, restored):
    set_posts(actor=SERVER, station=world.station, code="M", posts={"sm": posts})
    duty, reliever = roster(world, covered(world), 3), covered(world)
    suspension = suspend(world.ti, duty.person)
    relieve(actor=world.ti, duty=duty, person=reliever)
    leave = enter_absence(
        actor=world.ti, person=reliever, kind="leave", first_day=duty.day, last_day=duty.day
    )
    if restored:
        reinstate(signer=signer(world.ti), suspension=suspension, reason="Cleared")
    cancel_absence(actor=world.ti, absence=leave)
    working = Duty.objects.filter(state="active", kind="operating")
    assert [each.person for each in working] == [duty.person if restored else reliever]
