"""No step before the signature takes a failed paper off the result sheet."""

import pytest

from competency.refreshers.bookings.services import withdraw
from competency.refreshers.courses.services import add_course, assign_exam, cancel_course, change_course
from competency.refreshers.marks.sheet import rows_of
from competency.refreshers.resits import services as resits
from competency.refreshers.results.services import amended, draft_correction
from core.errors import Refusal
from quizzes.attempts.sittings.services import close_sitting
from tests.competency.oversight.assessment_steps import a_checklist, assess
from tests.competency.refreshers.marks.steps import fill, finished, held_course, sign
from tests.competency.refreshers.steps import nominate
from tests.competency.steps import in_days
from tests.pages import text_of
from tests.quizzes.regrading.steps import Exam

WRONG, RIGHT = "green green green", "red red red"


def running(world, *people, **terms):
    course = held_course(world, *people, **terms)
    return change_course(actor=world.instructor, course=course, last_day=in_days(3))


def written(exam=None):
    return [{"mode": "written", "maximum": 50, "pass_mark": 30, "exam": exam and exam.quiz}]


def practical(checklist):
    return [{"mode": "practical", "maximum": 30, "pass_mark": 15, "checklist": checklist.checklist_id}]


def outcome(course):
    [row] = rows_of(course)
    return row.outcome


def test_whoever_failed_a_paper_is_not_withdrawn_nor_their_course_cancelled(world, client_of):
    ill = world.person()
    course = running(world, world.sm, ill)
    failed, passed = fill(world, course, world.sm, 20, days="P"), fill(world, course, ill, 70, days="P")
    with pytest.raises(Refusal, match="failed a paper"):
        withdraw(actor=world.ti, booking=failed)
    with pytest.raises(Refusal, match="failed a paper"):
        cancel_course(actor=world.instructor, course=course, reason="Rain")
    assert client_of(world.ti).get(course.get_absolute_url()).context["withdrawable"] == {passed.pk}
    assert withdraw(actor=world.ti, booking=passed).state == "withdrawn"


def test_so_too_on_a_plain_refresher_whose_exam_they_failed(world):
    exam, days = Exam(world), {"first_day": in_days(0), "last_day": in_days(3)}
    course = add_course(actor=world.instructor, institute=world.institute, cadre="sm", seats=1, **days)
    nominate(world, course, world.sm)
    assign_exam(actor=world.instructor, course=course, exam=exam.quiz)
    close_sitting(actor=world.ti, sitting=exam.sit(world.sm, WRONG).sitting)
    with pytest.raises(Refusal, match="failed a paper"):
        withdraw(actor=world.ti, booking=course.bookings.get())
    exam.sit(world.sm, RIGHT)
    assert withdraw(actor=world.ti, booking=course.bookings.get()).state == "withdrawn"


def test_new_dates_or_another_exam_do_not_leave_a_failed_exam_behind(world):
    exam = Exam(world)
    course = running(world, world.sm, papers=written(), attendance_needed=0)
    assign_exam(actor=world.instructor, course=course, exam=exam.quiz)
    exam.sit(world.sm, WRONG)
    with pytest.raises(Refusal, match="failed a paper"):
        change_course(actor=world.instructor, course=course, first_day=in_days(1))
    with pytest.raises(Refusal, match="failed a paper"):
        assign_exam(actor=world.instructor, course=course, exam=Exam(world).quiz)
    assert outcome(change_course(actor=world.instructor, course=course, last_day=in_days(5))) == "failed"


def test_absent_cannot_be_typed_over_a_failed_exam(world):
    exam = Exam(world)
    course = held_course(world, world.sm, papers=written(exam), attendance_needed=0)
    exam.sit(world.sm, WRONG)
    fill(world, course, world.sm, "AB")
    assert outcome(course) == "failed"


def test_other_marks_do_not_undo_a_safety_critical_failure(world):
    checklist = a_checklist()
    course = held_course(world, world.sm, papers=practical(checklist), attendance_needed=0)
    assess(world.instructor, world.sm, checklist, not_met=[0])
    booking = fill(world, course, world.sm, 21)
    assert outcome(course) == "failed"
    sign(world, course)
    entry = amended(booking, {course.kind.papers.get().pk: "22"})
    review = draft_correction(actor=world.principal, booking=booking, entry=entry, reason="Miscounted")
    assert "safety-critical" in " ".join(review.warnings)


def test_a_failed_safety_critical_item_stands_until_it_is_seen_met(world):
    checklist = a_checklist()
    course = held_course(world, world.sm, papers=practical(checklist), attendance_needed=0)
    assess(world.instructor, world.sm, checklist, not_met=[0])
    assess(world.instructor, world.sm, checklist, not_seen=[0])
    assert outcome(course) == "failed"
    assess(world.instructor, world.sm, checklist)
    assert outcome(course) == "passed"


@pytest.mark.parametrize(
    ("not_met", "not_seen", "expected"),
    [([], [1, 2], None), ([], [0], None), ([], [2], "passed"), ([0], [1, 2], "failed")],
)
def test_an_assessment_that_saw_too_little_gives_no_pass(world, not_met, not_seen, expected):
    checklist = a_checklist()
    course = held_course(world, world.sm, papers=practical(checklist), attendance_needed=0)
    assess(world.instructor, world.sm, checklist, not_met=not_met, not_seen=not_seen)
    assert outcome(course) == expected


def test_a_resit_that_was_sat_and_failed_is_neither_cancelled_nor_moved(world, client_of):
    exam = Exam(world)
    booking = finished(world, world.sm, "AB", papers=written(exam))
    resit = resits.book(actor=world.instructor, booking=booking, day=in_days(0))
    exam.sit(world.sm, WRONG)
    with pytest.raises(Refusal, match="failed the resit"):
        resits.cancel(actor=world.instructor, resit=resit)
    with pytest.raises(Refusal, match="failed the resit"):
        resits.book(actor=world.instructor, booking=booking, day=in_days(5))
    page = text_of(client_of(world.principal).get(booking.get_absolute_url()))
    assert "Sign the resit" in page
    assert "Cancel the resit" not in page
