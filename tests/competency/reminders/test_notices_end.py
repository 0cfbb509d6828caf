from datetime import timedelta

import pytest
from django.utils import timezone

from competency.reminders.services import remind
from core.notices.models import Notice
from tests.competency.extensions.steps import open_case
from tests.competency.refreshers.steps import add_course, nominate
from tests.competency.steps import certify, in_days, issue
from tests.core.notices.steps import standing

ARRANGEMENTS = {
    "renewal": lambda world, _certificate: issue(world, world.sm),
    "seat": lambda world, _certificate: nominate(world, add_course(world), world.sm),
    "case": lambda world, certificate: open_case(world, certificate=certificate),
}


@pytest.mark.parametrize("arrange", ARRANGEMENTS.values(), ids=ARRANGEMENTS)
def test_a_reminder_ends_when_its_advice_is_followed(world, arrange):
    readers = (world.sm, world.ti, world.safety)
    certificate = certify(world, world.sm, last_day=in_days(25))
    remind()
    told = [["own_ending"], ["staff_ending"], ["nothing_arranged"]]
    assert [standing(reader, "reminder.") for reader in readers] == told
    arrange(world, certificate)
    assert [standing(reader, "reminder.") for reader in readers] == [[], [], []]


def test_only_the_nearest_reminder_stands_and_none_after_the_last_day(world, time_machine):
    certify(world, world.sm, last_day=in_days(100))
    start, stages = timezone.now(), []
    for days in (0, 9, 10, 75, 100, 101):
        time_machine.move_to(start + timedelta(days=days))
        remind()
        standing(world.sm, "")
        stages.append(
            [each.numbers[-1] for each in Notice.objects.pending().filter(code="reminder.own_ending")]
        )
    assert stages == [[180], [180], [90], [30], [7], []]


def test_a_reminder_of_a_booked_seat_stands_through_the_course(world, time_machine):
    certify(world, world.sm, last_day=in_days(80))
    nominate(world, add_course(world), world.sm)
    remind()
    time_machine.move_to(timezone.now() + timedelta(days=15))
    assert standing(world.sm, "reminder.") == ["own_ending"]
