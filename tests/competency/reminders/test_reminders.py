from datetime import date, datetime, timedelta

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.utils import translation

from competency.certificates.services import withdrawing
from competency.refreshers.models import Course, State
from competency.reminders import queries
from competency.reminders.endings import ending_within
from competency.reminders.tasks import remind
from core.dates import INDIA
from core.notices.models import Notice
from core.staff.roles import Role
from tests.competency.extensions.steps import case_at, open_case, take
from tests.competency.refreshers.steps import sat_course
from tests.competency.roster.steps import covered
from tests.competency.steps import certify, in_days, issue, suspend
from tests.world import signer

START = datetime(2027, 3, 9, 0, 5, tzinfo=INDIA)


@pytest.fixture(autouse=True)
def run_on(time_machine):
    def run(day, minutes=0):
        """Runs the job so many days after the start, and gives who heard what that was new."""
        time_machine.move_to((START + timedelta(days=day, minutes=minutes)).timestamp(), tick=False)
        before = set(Notice.objects.all())
        remind()
        return {notice.recipient: notice for notice in set(Notice.objects.all()) - before}

    time_machine.move_to(START.timestamp(), tick=False)
    return run


def book(world, person, ends_in, state=State.BOOKED):
    days = {"first_day": in_days(ends_in - 5), "last_day": in_days(ends_in)}
    course = Course.objects.create(institute=world.institute, cadre=person.cadre, seats=1, **days)
    course.bookings.create(person=person, state=state)


def test_the_person_and_their_ti_hear_at_each_stage_and_the_safety_officer_at_30_days(world, run_on):
    ti, safety, _others = world.ti, world.safety, (world.other.ti, world.other.safety, world.keeper)
    person = covered(world, days=200)
    expected = {180: {person, ti}, 90: {person, ti}, 30: {person, ti, safety}, 7: {person, ti}}
    for left in (181, 180, 179, 91, 90, 31, 30, 29, 8, 7, 0, -1):
        assert set(run_on(200 - left)) == expected.get(left, set()), left


def test_after_downtime_only_the_latest_is_given(world, run_on):
    person = covered(world, days=200)
    run_on(180)
    run_on(181)
    assert person.notices.filter(code__startswith="reminder.").count() == 1
    assert set(run_on(193)) == {person}


def test_an_extension_starts_afresh_and_a_renewal_ends_the_reminders(world, run_on):
    case = case_at(world, "countersigning", days_left=20)
    run_on(0)
    take(world.safety, "grant", case, last_day=date(2027, 4, 5))
    told = run_on(0)
    assert set(told) == {world.sm, world.ti, world.safety}
    assert "05.04.2027" in str(told[world.sm])
    issue(world, world.sm)
    assert run_on(21) == {}


def test_none_for_those_who_leave_first_or_whose_certificate_is_revoked(world, run_on):
    covered(world, days=20, left_on=in_days(20))
    stays = covered(world, days=20, left_on=in_days(21))
    certificate = certify(world, world.sm, last_day=in_days(20))
    withdrawing.revoke(signer=signer(world.principal), certificate=certificate, reason="Inquiry")
    assert set(run_on(0)) == {stays}


def test_a_failure_before_the_present_certificate_does_not_bar_the_advice_to_extend(world, run_on):
    sat_course(world, world.sm, "failed")
    run_on(0, minutes=60)
    issue(world, world.sm, last_day=in_days(20))
    assert "or else open an extension case" in str(run_on(1)[world.sm])


def test_a_new_ti_hears_what_the_last_one_did(world, run_on):
    person, first = covered(world, days=100), world.ti
    assert set(run_on(0)) == {person, first}
    second = world.officer(Role.TI, world.section)
    assert set(run_on(1)) == {second}


@pytest.mark.parametrize(
    ("arranged", "advice", "safety_hears"),
    [
        ("nothing", "The TI should book one, or else open an extension case.", True),
        ("failed", "The TI should book one.", True),
        ("suspended", "The TI should book one.", True),
        ("waiting list", "The TI should book one, or else open an extension case.", True),
        ("seat", "A seat is booked on the refresher course from 24.03.2027.", False),
        ("late seat", "30.03.2027. The TI should find an earlier one, or else open an extension case.", True),
        ("case", "An extension case is open. Validity is extended only when it is countersigned.", False),
    ],
)
def test_a_reminder_says_what_is_being_done_or_should_be(world, run_on, arranged, advice, safety_hears):
    person, ti, safety = world.sm, world.ti, world.safety
    certificate = certify(world, person, last_day=in_days(20))
    {
        "nothing": lambda: None,
        "suspended": lambda: suspend(ti, person),
        "waiting list": lambda: book(world, person, 20, State.WAITING),
        "failed": lambda: sat_course(world, person, "failed"),
        "seat": lambda: book(world, person, 20),
        "late seat": lambda: book(world, person, 21),
        "case": lambda: open_case(world, certificate=certificate),
    }[arranged]()
    told = run_on(0)
    assert str(told[person]).startswith("Your certificate is valid up to 29.03.2027. ")
    assert str(told[person]).endswith(advice)
    assert str(told[ti]).endswith(advice)
    assert (safety in told) == safety_hears
    with translation.override("hi"):
        assert not any(word in str(notice) for notice in told.values() for word in ("The ", "%", "course"))


@pytest.mark.parametrize(("days", "grade"), [(91, "E1"), (20, "E4")])
def test_no_case_is_advised_where_none_could_open(world, run_on, days, grade):
    person = covered(world, days=days, grade=grade)
    assert str(run_on(0)[person]).endswith("The TI should book one.")


def test_a_course_that_is_over_awaits_its_results(world, run_on):
    person = covered(world, days=20)
    book(world, person, 10)
    assert str(run_on(13)[person]).endswith("The course ended on 19.03.2027, and its results are awaited.")


def test_a_signer_hears_once_when_their_step_has_waited_three_days(world, run_on):
    snt, safety = world.snt, world.safety
    case = case_at(world, "ti_endorsed", days_left=80)
    run_on(0)
    assert run_on(3, minutes=-1) == {}
    assert set(run_on(3)) == {snt}
    assert run_on(4) == {}
    case = take(snt, "endorse", case, examined_on=date(2027, 3, 9))
    assert run_on(6) == {}
    told = run_on(7)
    assert set(told) == {safety}
    assert told[safety].link == case.get_absolute_url()
    take(safety, "send_back", case)
    assert set(run_on(10)) == {world.ti, snt}


def test_nobody_is_pressed_to_sign_a_case_that_is_on_hold(world, run_on):
    open_case(world, days_left=80)
    suspend(world.ti, world.sm)
    run_on(0)
    assert run_on(3) == {}


def test_more_staff_take_no_more_statements_and_leave_nothing_owed(world):
    assert world.ti != world.safety
    counts = []
    for staff in (1, 6):
        for _ in range(staff):
            covered(world, days=20)
        with CaptureQueriesContext(connection) as statements:
            remind()
        counts.append(len(statements))
    assert counts[0] == counts[1]
    ending = ending_within(30)
    assert [*queries.owed_to_holder_or_ti(ending), *queries.owed_to_safety_officer(ending)] == []
