from datetime import time

from competency.roster import gate
from competency.roster.models import Duty
from core.audit import ledger
from core.dates import at
from tests.competency.requirements.steps import assured
from tests.competency.roster.steps import covered, roster
from tests.competency.steps import in_days
from tests.world import SERVER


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


def test_the_second_part_of_a_night_is_not_its_own_day_of_work(world):
    person = covered(world)
    assured(person, world.station, days=-40)
    hours = {"day": in_days(1), "starts_at": at(in_days(2), time(2)), "ends_at": at(in_days(2), time(6))}
    duty = Duty(person=person, station=world.station, kind="operating", post="SM", cadre="sm", **hours)
    with ledger.writing():
        ledger.save(duty, "duty.assigned", SERVER)
    assert cautions(person, world.station, 2) == ["assurance_due"]
