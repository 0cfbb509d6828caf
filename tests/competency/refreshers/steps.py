from competency.refreshers.bookings.services import nominate_all
from competency.refreshers.courses import services as courses
from competency.refreshers.results.services import Entry, sign_results
from tests.competency.steps import in_days
from tests.world import signer


def add_course(world, *, starts=10, days=3, seats=2, kind=None):
    return courses.add_course(
        actor=world.instructor,
        institute=world.institute,
        cadre=world.sm.cadre,
        first_day=in_days(starts),
        last_day=in_days(starts + days - 1),
        seats=seats,
        kind=kind,
    )


def nominate(world, course, *people):
    return nominate_all(actor=world.ti, pairs=[(course, person) for person in people])


def states(course):
    return list(course.bookings.values_list("state", flat=True))


def sat_course(world, person, outcome, marks=None):
    """Their booking on a course of one day, today, with its result signed."""
    course = add_course(world, starts=0, days=1)
    nominate(world, course, person)
    sign_results(signer=signer(world.principal), course=course, entries=[Entry(person, outcome, marks)])
    return course.bookings.get()
