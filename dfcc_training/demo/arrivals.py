"""A short made-up course that began this morning, with its arrivals half entered."""

from competency.refreshers.arrivals.services import arrive, no_show
from competency.refreshers.bookings.services import nominate_all
from competency.refreshers.courses.services import add_course
from competency.refreshers.rules import Purpose
from competency.roster.models import Duty
from competency.roster.rules import Kind
from core.dates import DAY, today
from core.staff.authority import Officers
from core.staff.models import Person
from core.staff.posts import Cadre, Post
from core.staff.roles import Role

_MOST = 8


def prepare(*, instructor: Person, leave_alone: list[Person]) -> None:
    institute, days = instructor.place, (today(), today() + DAY)
    assert institute is not None
    # Only staff with nothing to lose on the roster, so that no shift is left unmanned.
    busy = Duty.objects.on_roster().filter(day__range=days).exclude(kind=Kind.REST).values("person")
    free = Person.objects.filter(post=Post.SM, left_on=None, bookings=None).exclude(pk__in=busy)
    people = free.exclude(pk__in=[each.pk for each in leave_alone]).order_by("pk")[:_MOST]
    course = add_course(
        actor=instructor,
        institute=institute,
        cadre=Cadre.SM,
        kind=institute.course_kinds.filter(purpose=Purpose.SPECIAL, cadre=Cadre.SM).earliest("pk"),
        first_day=days[0],
        last_day=days[1],
        seats=max(len(people) - 1, 1),
    )
    officers = Officers()
    bookings = [
        nominate_all(actor=officers.over(each.place, Role.TI)[0], pairs=[(course, each)])[0]
        for each in people
    ]
    # The last of them waits, and is called for the one who does not come.
    arrive(actor=instructor, bookings=bookings[:1])
    for booking in bookings[1:-1][:1]:
        no_show(actor=instructor, booking=booking)
