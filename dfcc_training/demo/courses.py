"""Eighteen months of made-up refresher courses, with too few seats in some."""

from django.db.models import QuerySet

from competency.certificates.models import Standing
from competency.refreshers.bookings.services import nominate_all
from competency.refreshers.calendar.services import Series, make
from competency.refreshers.courses.services import add_course, assign_exam, change_course
from competency.refreshers.models import Booking, Course, CourseKind
from competency.refreshers.results.services import Entry, sign_results
from competency.refreshers.rules import Purpose
from core.dates import DAY, today
from core.staff.authority import Officers
from core.staff.models import Person, Place
from core.staff.posts import CADRE_OF, Cadre, Post
from core.staff.roles import Role
from core.staff.signing import Signer
from quizzes.attempts.models import Attempt

_LENGTH = 11 * DAY
# Seats in each month for every fifty of a cadre. None stands for a month with no course.
_SEATS = (3, 5, None, 2, 6, 5, None, None, 3, 6, 5, 2, None, 6, 5, 3, 6, 5)


def prepare(*, instructor: Person, principal: Person, leave_alone: list[Person]) -> None:
    institute = instructor.place
    assert institute is not None
    unbooked = (
        Standing.objects.filter(suspended=False, last_day__gt=today() + 45 * DAY)
        .exclude(person__in=leave_alone)
        .exclude(person__in=Booking.objects.live().values("person"))
        .select_related("person__place__parent__parent")
        .order_by("last_day", "pk")
    )
    sms, mts = CADRE_OF[Post.SM], CADRE_OF[Post.MTS]
    _one_fails(
        principal, _add(instructor, institute, mts, days_ahead=60, seats=2), unbooked.filter(cadre=mts)
    )
    ended = _add(instructor, institute, sms, days_ahead=60, seats=6)
    _five_examined(instructor, ended, unbooked.filter(cadre=sms))
    # Nobody can be nominated for a course that is over, so this one is booked first and then moved.
    change_course(actor=instructor, course=ended, first_day=today() - DAY - _LENGTH, last_day=today() - DAY)
    for offset, cadre in ((16, sms), (23, mts)):
        strength = Standing.objects.filter(cadre=cadre).count()
        kind = institute.course_kinds.filter(purpose=Purpose.REFRESHER, cadre=cadre).earliest("pk")
        first, *_later = [
            _add(
                instructor,
                institute,
                cadre,
                days_ahead=offset + 30 * month,
                seats=seats * strength // 50,
                kind=kind,
            )
            for month, seats in enumerate(_SEATS)
            if seats
        ]
        wanted = first.seats + 2 if cadre == sms else first.seats - 1
        _nominate(first, [each.person for each in unbooked.filter(cadre=cadre)[:wanted]])
    _other_kinds(principal, institute)


def _other_kinds(principal: Person, institute: Place) -> None:
    kinds = {each.purpose: each for each in institute.course_kinds.filter(cadre=Cadre.SM).order_by("-pk")}
    series = [
        Series(kinds[Purpose.SPECIAL], today() + 9 * DAY, days=2, seats=20, every_weeks=13),
        Series(kinds[Purpose.PROMOTIONAL], today() + 40 * DAY, days=45, seats=12, every_weeks=26),
        Series(kinds[Purpose.INITIAL], today() + 100 * DAY, days=60, seats=20),
    ]
    make(actor=principal, institute=institute, series=series, until=today() + 365 * DAY)


def _five_examined(instructor: Person, course: Course, standings: QuerySet[Standing]) -> None:
    """Three have taken the instructor's spot test, which gives the principal figures by rule."""
    papers = Attempt.objects.exams().filter(sitting__examiner=instructor)
    _nominate(course, [each.person for each in standings.filter(person__in=papers.values("person"))[:3]])
    if paper := papers.filter(person__bookings__course=course).first():
        assign_exam(actor=instructor, course=course, exam=paper.quiz)
    _nominate(course, [each.person for each in standings[: 5 - course.bookings.count()]])


def _one_fails(principal: Person, course: Course, standings: QuerySet[Standing]) -> None:
    if standing := standings.first():
        _nominate(course, [standing.person])
        course = change_course(
            actor=principal,
            course=course,
            first_day=today() - 20 * DAY - _LENGTH,
            last_day=today() - 20 * DAY,
        )
        sign_results(signer=Signer(principal), course=course, entries=[Entry(standing.person, "failed", 34)])


def _add(
    instructor: Person,
    institute: Place,
    cadre: str,
    *,
    days_ahead: int,
    seats: int,
    kind: CourseKind | None = None,
) -> Course:
    first_day = today() + days_ahead * DAY
    return add_course(
        actor=instructor,
        institute=institute,
        cadre=cadre,
        kind=kind,
        first_day=first_day,
        last_day=first_day + _LENGTH,
        seats=min(max(seats, 2), 200),
    )


def _nominate(course: Course, people: list[Person]) -> None:
    officers = Officers()
    for person in people:
        nominate_all(actor=officers.over(person.place, Role.TI)[0], pairs=[(course, person)])
