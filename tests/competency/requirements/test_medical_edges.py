from datetime import datetime, timedelta

import pytest
from django.utils import timezone

from competency.requirements.clearance import clearances
from competency.requirements.rules import Work
from competency.requirements.service_record import service_record_of
from competency.roster import gate
from competency.roster.models import Breach
from competency.roster.sign_on.services import sign_on
from core.dates import INDIA
from core.staff.services.people import change_person
from tests.competency.requirements.steps import examined, switch
from tests.competency.roster.steps import covered, roster
from tests.competency.steps import in_days
from tests.world import SERVER

HOUR = timedelta(hours=1)


@pytest.fixture(autouse=True)
def _tuesday_morning(time_machine):
    time_machine.move_to(datetime(2027, 3, 9, 9, 0, tzinfo=INDIA).timestamp(), tick=False)


def medical_line(person):
    [line] = (line for line in clearances([person], SERVER)[person.pk].lines if line.topic.code == "medical")
    return line.state, line.last_day


def test_an_unsigned_due_date_counts_until_the_unit_stops(world):
    person = change_person(actor=world.admin, person=covered(world), medical_due_on=in_days(30))
    assert medical_line(person) == ("due", in_days(30))
    switch(world, "medical", "stop", days=5)
    assert medical_line(person) == ("due", in_days(4))
    switch(world, "medical", "stop")
    assert medical_line(person) == ("not_cleared", None)


@pytest.mark.parametrize("new_date", [None, -3, 200])
def test_changing_the_due_date_during_a_duty_makes_a_breach_only_from_then(world, time_machine, new_date):
    person = covered(world, medical_due_on=in_days(30))
    switch(world, "medical", "stop")
    sign_on(actor=person, duty=roster(world, person, days=0))
    time_machine.shift(HOUR)
    change_person(actor=world.admin, person=person, medical_due_on=new_date and in_days(new_date))
    assert Breach.objects.get().starts_at == timezone.now()


def test_a_later_due_date_does_not_undo_time_worked_overdue(world, time_machine):
    person, start = covered(world, medical_due_on=in_days(-1)), timezone.now()
    switch(world, "medical", "stop")
    time_machine.shift(HOUR)
    change_person(actor=SERVER, person=person, medical_due_on=in_days(200))
    [gap] = service_record_of(person.pk).gaps_as_worked(Work("sm", start, start + 2 * HOUR))
    assert (gap.reason, gap.starts_at, gap.ends_at) == ("medical_overdue", start, start + HOUR)


@pytest.mark.parametrize(
    ("first", "second", "reason"),
    [
        (400, -1, "medical_overdue"),
        (-1, 400, None),
        (None, 400, "medically_unfit"),
        (400, None, "medically_unfit"),
    ],
)
def test_of_two_results_of_one_day_the_unfit_governs_or_else_the_last(world, first, second, reason):
    person, now = covered(world), timezone.now()
    switch(world, "medical", "stop")
    examined(person, due_in=first)
    examined(person, due_in=second)
    assert gate.check(person.employee_id, "SM", now, now + HOUR).reason == reason
