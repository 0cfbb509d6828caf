from competency.refreshers.courses.services import add_course, change_course
from competency.refreshers.marks.services import Change, enter_all
from competency.refreshers.results.services import sign_results
from tests.competency.refreshers.kinds import add_kind
from tests.competency.refreshers.steps import nominate
from tests.competency.steps import in_days
from tests.world import signer


def held_course(world, *people, days=1, kind=None, **terms):
    """It ends today. A pass needs 60 of 100 written, 30 of 50 oral, and 80 per cent attendance."""
    kind = kind or add_kind(world, **terms)
    dates = {"first_day": in_days(0), "last_day": in_days(0)}
    course = add_course(
        actor=world.instructor, institute=world.institute, kind=kind, seats=len(people), **dates
    )
    nominate(world, course, *people)
    return change_course(actor=world.instructor, course=course, first_day=in_days(1 - days))


def fill(world, course, person, *marks, days=None):
    booking = course.bookings.get(person=person)
    cells = [*zip(course.days, days or "P" * len(course.days), strict=False)]
    cells += zip(course.kind.papers.all(), map(str, marks), strict=False)
    enter_all(actor=world.instructor, course=course, changes=[Change(booking, *cell) for cell in cells])
    return booking


def sign(world, course, *aside):
    sign_results(signer=signer(world.principal), course=course, entries=aside)
    course.refresh_from_db()


def finished(world, person, *marks, **terms):
    """Their booking, with its result signed."""
    course = held_course(world, person, **terms)
    fill(world, course, person, *marks)
    sign(world, course)
    return course.bookings.get()
