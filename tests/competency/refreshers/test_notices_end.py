import pytest

from competency.refreshers.bookings import services as nominating
from competency.refreshers.courses import services as courses
from competency.refreshers.results.services import Entry, correct_result
from tests.competency.refreshers.steps import add_course, nominate, sat_course
from tests.competency.roster.steps import covered, roster
from tests.competency.steps import in_days
from tests.core.notices.steps import standing
from tests.world import signer


def test_a_notice_of_a_seat_follows_the_booking(world):
    first, second, course = covered(world), covered(world), add_course(world, seats=1)

    def told():
        return [standing(person, "course.") for person in (first, second)]

    seat, _waiting = nominate(world, course, first, second)
    assert told() == [["booked"], ["waiting"]]
    nominating.withdraw(actor=world.ti, booking=seat)
    assert told() == [["withdrawn"], ["booked"]]
    nominate(world, course, first)
    assert told() == [["waiting"], ["booked"]]
    for days in (20, 30):
        courses.change_course(
            actor=world.instructor, course=course, first_day=in_days(days), last_day=in_days(days)
        )
        assert told() == [["moved"], ["moved"]]
    courses.cancel_course(actor=world.instructor, course=course, reason="No instructor")
    assert told() == [["cancelled"], ["cancelled"]]
    nominate(world, add_course(world, seats=1), first, second)
    assert told() == [["booked"], ["cancelled", "waiting"]]


@pytest.mark.parametrize("outcome", ["failed", "absent"])
def test_a_call_for_another_course_ends_when_one_is_booked(world, outcome):
    person = covered(world)
    sat_course(world, person, outcome)
    assert standing(world.ti, "course.") == [outcome]
    nominate(world, add_course(world), person)
    assert standing(world.ti, "course.") == []


def test_a_failure_entered_by_mistake_ends_with_its_correction(world):
    person = covered(world)
    booking = sat_course(world, person, "failed")
    correct_result(
        signer=signer(world.principal), booking=booking, entry=Entry(person, "absent"), reason="Slip"
    )
    assert standing(person, "course.") == ["corrected", "absent"]


def test_the_keeper_is_left_with_the_latest_word_on_training(world):
    person, course = covered(world), add_course(world)
    roster(world, person, 10)
    [seat] = nominate(world, course, person)
    assert standing(world.keeper, "roster.") == ["taken_off_for_course"]
    nominating.withdraw(actor=world.ti, booking=seat)
    assert standing(world.keeper, "roster.") == ["back_from_course"]
    nominate(world, course, person)
    assert standing(world.keeper, "roster.") == []
