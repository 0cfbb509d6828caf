from datetime import timedelta

import pytest

from competency.reminders.services import remind
from core.dates import today
from core.staff.roles import Role
from core.staff.services.people import transfer
from tests.competency.extensions.steps import case_at, endorsed, open_case, take
from tests.core.notices.steps import standing
from tests.world import SERVER


def test_each_turn_leaves_its_officers_once_it_is_taken(world):
    second_ti = world.officer(Role.TI, world.section)
    readers = (world.sm, second_ti, world.snt, world.safety)

    def waiting():
        return [standing(reader, "case.") for reader in readers]

    case = open_case(world)
    assert waiting() == [["opened"], ["to_examine"], ["to_examine"], []]
    case = take(world.ti, "endorse", case)
    assert waiting() == [["opened"], [], ["to_examine"], []]
    case = take(world.snt, "endorse", case)
    assert waiting() == [[], [], [], ["to_countersign"]]
    case = take(world.safety, "send_back", case)
    assert waiting() == [["sent_back"], ["sent_back"], ["sent_back"], []]
    case = endorsed(world, case)
    assert waiting() == [[], [], [], ["to_countersign"]]
    take(world.safety, "grant", case)
    assert waiting() == [["granted"], ["granted"], [], []]


@pytest.mark.parametrize("stage", ["withdrawn", "failed", "closed"])
def test_nobody_is_waited_for_in_a_case_that_has_ended(world, stage):
    examiner = world.snt
    case_at(world, stage)
    assert standing(examiner, "case.") == []


def test_the_turn_follows_a_transfer(world):
    examiners = world.snt, world.other.snt
    open_case(world)
    transfer(actor=SERVER, person=world.sm, place=world.other.station, first_day=today())
    assert [standing(each, "case.") for each in examiners] == [[], ["to_examine"]]


@pytest.mark.parametrize(
    ("stage", "role", "action"), [("examining", "snt", "endorse"), ("countersigning", "safety", "grant")]
)
def test_a_reminder_to_sign_ends_with_the_signature(world, time_machine, stage, role, action):
    officer = getattr(world, role)
    case = case_at(world, stage)
    time_machine.move_to(case.waiting_since + timedelta(days=4))
    remind()
    assert standing(officer, "reminder.case_") == ["waiting"]
    take(officer, action, case)
    assert standing(officer, "reminder.case_") == []
