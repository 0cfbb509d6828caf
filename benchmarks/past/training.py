"""The course and the exam behind each certificate of these years, and extension cases."""

from benchmarks import building, railway
from benchmarks.candidate import new_sitting
from benchmarks.past.filling import DAYS, every, fill, signature
from competency.extensions.models import Case, Step
from competency.refreshers import models
from core.staff.models import Meaning, Person
from core.staff.roles import Role
from quizzes.attempts.exams.services import finish, start
from quizzes.attempts.models import Answer, Attempt, Result, Sitting
from quizzes.attempts.sittings.services import close_sitting

_CADRES = "unnest(ARRAY['sm', 'mts']) cadre"
_PASSED = (
    "refreshers_booking booking JOIN refreshers_course course ON course.id = course_id AND state = 'passed'"
)


def _courses() -> None:
    """One a fortnight for each cadre, with daily attendance and two papers."""
    instructor = building.officer(Role.INSTRUCTOR)
    signed = signature(Role.PRINCIPAL, Meaning.COURSE_RESULTS)
    fill(
        models.CourseKind,
        _CADRES,
        institute=instructor.place_id,
        **dict.fromkeys(("name", "name_hi"), "'Made-up refresher'"),
        purpose="'refresher'",
        cadre="cadre",
        attendance_needed=75,
        gives="'certificate'",
        retired=True,
    )
    kinds = "(SELECT * FROM refreshers_coursekind WHERE name = 'Made-up refresher') kind"
    modes = f"{kinds}, unnest(ARRAY['written', 'oral']) way"
    fill(models.KindPaper, modes, kind="kind.id", mode="way", maximum=100, pass_mark=60)
    fill(
        models.Course,
        f"{kinds}, {every(14, '0')} ORDER BY day",
        institute="institute_id",
        kind="kind.id",
        cadre="cadre",
        first_day="day - 11",
        **dict.fromkeys(("last_day", "results_at"), "day"),
        seats=60,
        signature=signed,
    )
    fill(
        models.Booking,
        """certificates_certificate paper JOIN refreshers_course course ON course.cadre = paper.cadre
        AND results_at IS NOT NULL AND issued_on - course.last_day BETWEEN 0 AND 13 ORDER BY course.id""",
        course="course.id",
        person="person_id",
        state="'passed'",
        nominated_at="first_day - 30",
    )
    entered = {"booking": "booking.id", "entered_by": instructor.pk, "entered_at": "results_at"}
    days = f"{_PASSED}, generate_series(0, 11) later"
    fill(models.Attendance, days, **entered, day="first_day + later", value="'P'")
    papers = f"{_PASSED} JOIN refreshers_kindpaper paper USING (kind_id)"
    fill(models.Mark, papers, **entered, paper="paper.id", value="'80'")
    fill(
        models.Result, _PASSED, booking="booking.id", person="person_id", outcome="'passed'", signature=signed
    )


def _exams() -> None:
    """One is really sat, and the rest are copies of it, on the last day of each course."""
    sitting, person = new_sitting(), Person.objects.get(employee_id=railway.employee_id(railway.USUAL - 1))
    sat = finish(actor=person, attempt=start(actor=person, quiz=sitting.quiz, code=sitting.code))
    close_sitting(actor=sitting.examiner, sitting=sitting)
    fill(
        Sitting,
        f"attempts_sitting sat, refreshers_course course WHERE sat.id = {sitting.pk} AND results_at < now()",
        like="sat",
        code="course.id",
        **dict.fromkeys(("opened_at", "closed_at"), "results_at"),
    )
    fill(
        Attempt,
        f"""attempts_attempt sat, {_PASSED} JOIN attempts_sitting held ON code = course.id::text
        WHERE sat.id = {sat.pk} ORDER BY held.id""",
        like="sat",
        person="booking.person_id",
        sitting="held.id",
        **dict.fromkeys(("started_at", "deadline", "finished_at"), "results_at"),
    )
    copies = f"""sat, attempts_attempt copied WHERE sat.attempt_id = {sat.pk} AND copied.id > {sat.pk}
        ORDER BY copied.id"""
    fill(Answer, f"attempts_answer {copies}", like="sat", attempt="copied.id")
    fill(Result, f"attempts_result {copies}", like="sat", attempt="copied.id", at="finished_at")


def _cases() -> None:
    """One certificate in five had a case: granted if the register has an extension, or else withdrawn."""
    fill(
        Case,
        f"""certificates_certificate paper JOIN staff ON who = person_id
        LEFT JOIN certificates_extension granted ON certificate_id = paper.id
        WHERE paper.last_day BETWEEN current_date - {DAYS} AND current_date - 2
        AND (granted.id IS NOT NULL OR mod(n, 5) = 3) ORDER BY paper.last_day""",
        certificate="paper.id",
        person="who",
        route="paper.cadre",
        circumstances="'No seat was free.'",
        state="CASE WHEN granted.id IS NULL THEN 'withdrawn' ELSE 'granted' END",
        opened_by="ti",
        **dict.fromkeys(("examine_from", "opened_at", "waiting_since"), "paper.last_day - 30"),
        closed_at="paper.last_day - 20",
        extension="granted.id",
    )
    fill(
        Step,
        "extensions_case WHERE state = 'withdrawn'",
        case="id",
        round=1,
        action="'withdraw'",
        role="'ti'",
        actor="opened_by_id",
        at="closed_at",
    )


STEPS = (_courses, _exams, _cases)
