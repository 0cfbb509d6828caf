"""Two made-up courses that are over: one whose marks are being entered, and one with resits."""

from collections.abc import Sequence

from competency.refreshers.bookings.services import nominate_all
from competency.refreshers.courses.services import add_course, change_course
from competency.refreshers.marks.services import Change, enter_all
from competency.refreshers.models import Booking, Course
from competency.refreshers.resits import services as resits
from competency.refreshers.results.services import sign_results
from competency.refreshers.rules import Purpose
from core.dates import DAY, today
from core.staff.authority import Officers
from core.staff.models import Person
from core.staff.posts import Cadre
from core.staff.roles import Role
from core.staff.signing import Signer

_DAYS, _SUNDAY = 8, 6
# Days missed, written, oral.
_Line = tuple[int, str, str]
_SIGNED: list[_Line] = [(0, "48", "36"), (1, "71", "24"), (0, "84", "41")]
_BEING_ENTERED: list[_Line] = [
    (0, "78", "40"),
    (1, "66.5", "33"),
    (0, "55", "35"),
    (3, "AB", ""),
    (0, "81", ""),
]


def prepare(*, instructor: Person, principal: Person, leave_alone: list[Person]) -> None:
    years_left = (today() + 300 * DAY, today() + 1000 * DAY)
    staff = Person.objects.filter(
        standing__cadre=Cadre.SM, standing__last_day__range=years_left, left_on=None
    )
    free = staff.filter(bookings=None, cases=None, standing__suspended=False).exclude(
        pk__in=[each.pk for each in leave_alone]
    )
    people = list(free.order_by("pk")[: len(_SIGNED) + len(_BEING_ENTERED)])
    if len(people) <= len(_SIGNED):
        return
    course, (twice, once, _passed) = _held(instructor, people[: len(_SIGNED)], _SIGNED, ended=12)
    sign_results(signer=Signer(principal), course=course)
    resits.sign_result(
        signer=Signer(principal), resit=resits.book(actor=instructor, booking=twice, day=today()), marks="54"
    )
    resits.book(actor=instructor, booking=once, day=today() + 6 * DAY)
    _held(instructor, people[len(_SIGNED) :], _BEING_ENTERED, ended=1)


def _held(
    instructor: Person, people: list[Person], lines: Sequence[_Line], *, ended: int
) -> tuple[Course, list[Booking]]:
    institute, officers, ahead = instructor.place, Officers(), today() + 200 * DAY
    assert institute is not None
    kind = institute.course_kinds.filter(purpose=Purpose.REFRESHER, cadre=Cadre.SM).earliest("pk")
    # Nobody can be nominated for a course that is over, so it is booked first and then moved.
    course = add_course(
        actor=instructor, institute=institute, kind=kind, first_day=ahead, last_day=ahead, seats=len(people)
    )
    bookings = [
        nominate_all(actor=officers.over(each.place, Role.TI)[0], pairs=[(course, each)])[0]
        for each in people
    ]
    last_day = today() - ended * DAY
    course = change_course(
        actor=instructor, course=course, first_day=last_day - (_DAYS - 1) * DAY, last_day=last_day
    )
    days, changes = [day for day in course.days if day.weekday() != _SUNDAY], []
    for booking, (missed, *marks) in zip(bookings, lines, strict=False):
        changes += [
            Change(booking, day, "A" if at < missed else "P") for at, day in enumerate(reversed(days))
        ]
        changes += [Change(booking, *cell) for cell in zip(kind.papers.all(), marks, strict=True)]
    enter_all(actor=instructor, course=course, changes=changes)
    return course, bookings
