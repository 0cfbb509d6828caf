from datetime import timedelta

from competency.reminders.services import remind
from tests.competency.medicals.steps import recorded, standing_notices
from tests.competency.requirements.steps import switch
from tests.competency.roster.steps import covered
from tests.competency.steps import in_days


def test_each_stage_is_told_once_and_a_new_medical_ends_it(world, time_machine):
    time_machine.move_to("2027-03-09 09:00+05:30")
    person = covered(world, medical_due_on=in_days(91))
    readers = person, world.ti, world.keeper, world.safety

    def after(days):
        time_machine.shift(timedelta(days))
        remind()
        remind()
        return [[code.removeprefix("reminder.") for code in standing_notices(each)] for each in readers]

    assert after(0) == [[]] * 4
    for days in (1, 60, 23, 7):
        assert after(days) == [["own_medical"], ["staff_medical"], ["staff_medical"], []]
    assert after(1) == [["medical_overdue"]] * 4
    assert person.notices.filter(code__contains="medical").count() == 4
    recorded(world, person, 0)
    assert after(0) == [["medical.recorded"], [], [], []]


def test_none_is_sent_under_off_or_to_someone_who_leaves_first(world):
    due, leaver = (covered(world, medical_due_on=in_days(20), left_on=day) for day in (None, in_days(10)))
    elsewhere = world.other.person(medical_due_on=in_days(20))
    switch(world, "medical", "off")
    remind()
    assert [len(standing_notices(each)) for each in (due, leaver, elsewhere)] == [0, 0, 1]
    switch(world, "medical", "warn")
    remind()
    assert [len(standing_notices(each)) for each in (due, leaver)] == [1, 0]
