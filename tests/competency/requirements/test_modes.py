from datetime import time

import pytest
from django.utils import timezone

from competency.requirements.clearance import clearances
from competency.requirements.models import ModeChange
from competency.requirements.rules import Gap, Weight
from competency.roster import gate
from core.audit import ledger
from core.dates import at, start_of
from tests.competency.requirements import yard_pass
from tests.competency.roster.steps import covered
from tests.competency.steps import in_days
from tests.world import SERVER


class SwitchedPass(yard_pass.YardPass):
    code, label, has_modes = "yard_pass", "Yard pass", True

    def gaps(self, facts, work):
        weight = Weight.LAPSED if facts else Weight.UNRECORDED
        return [
            Gap(gap.starts_at, gap.ends_at, gap.reason, weight=weight) for gap in super().gaps(facts, work)
        ]


@pytest.fixture(autouse=True)
def _listed(settings):
    settings.REQUIREMENTS = [*settings.REQUIREMENTS, "tests.competency.requirements.test_modes.SwitchedPass"]
    yard_pass.REGISTER.clear()


@ledger.writing()
def switch(unit, mode, days=0):
    ledger.save(
        ModeChange(unit=unit, kind="yard_pass", mode=mode, from_day=in_days(days)), "mode.set", SERVER
    )


def night(person, days, station=None):
    period = at(in_days(days), time(22)), at(in_days(days + 1), time(6))
    [found] = gate.check_all(
        [gate.Asked(person.employee_id, "SM", *period, station and station.pk)], with_cautions=True
    )
    return found.reason, [gap.reason for gap in found.cautions]


def line_of(person):
    clearance = clearances([person], person)[person.pk]
    return clearance.tone, next(line.state for line in clearance.lines if line.topic.code == "yard_pass")


@pytest.mark.parametrize(
    ("mode", "last_day", "answer", "shown"),
    [
        (None, None, (None, []), ("good", "not_recorded")),
        (None, -1, (None, ["no_yard_pass"]), ("warn", "warning")),
        (None, 30, (None, []), ("good", "due")),
        ("off", -1, (None, []), ("good", "not_applied")),
        ("stop", None, ("no_yard_pass", []), ("bad", "not_cleared")),
        ("stop", -1, ("no_yard_pass", []), ("bad", "not_cleared")),
        ("stop", 200, (None, []), ("good", "valid")),
    ],
)
def test_each_mode_with_and_without_a_record(world, mode, last_day, answer, shown):
    person = covered(world)
    if mode:
        switch(world.unit, mode)
    if last_day:
        yard_pass.grant(person, world.station, in_days(last_day))
    assert (night(person, 1, world.station), line_of(person)) == (answer, shown)


def test_the_unit_is_the_stations_or_with_none_the_persons(world):
    person = covered(world)
    switch(world.other.unit, "stop")
    assert [night(person, 1, station)[0] for station in (None, world.station, world.other.station)] == [
        None,
        None,
        "no_yard_pass",
    ]
    switch(world.unit, "stop")
    assert night(person, 1)[0] == "no_yard_pass"


def test_a_change_begins_at_midnight_and_the_last_for_a_day_holds(world):
    person = covered(world)
    switch(world.unit, "stop", 5)
    found = gate.check(person.employee_id, "SM", timezone.now(), start_of(in_days(9)))
    assert (night(person, 3)[0], found.uncovered_from) == (None, start_of(in_days(5)))
    switch(world.unit, "warn", 5)
    assert night(person, 6)[0] is None
