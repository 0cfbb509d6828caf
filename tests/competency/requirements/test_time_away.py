from datetime import time

from competency.roster import gate
from core.dates import at
from tests.competency.requirements.steps import assured
from tests.competency.roster.steps import covered, roster
from tests.competency.steps import in_days


def cautions(person, station, days):
    period = at(in_days(days), time(2)), at(in_days(days), time(6))
    [found] = gate.check_all([gate.Asked(person.employee_id, "SM", *period, station.pk)], with_cautions=True)
    return [gap.reason for gap in found.cautions]


def test_fifteen_whole_days_after_signing_or_working_there(world):
    person = covered(world)
    assured(person, world.station, days=0)
    assert [cautions(person, world.station, days) for days in (15, 16)] == [[], ["assurance_due"]]
    roster(world, person, days=5)
    roster(world, person, days=10, station=world.next_station, actor=world.ti)
    assert [cautions(person, world.station, days) for days in (20, 21)] == [[], ["assurance_due"]]
