from competency.refreshers.services import courses, nominate_all
from tests.competency.steps import in_days


def add_course(world, *, starts=10, days=3, seats=2):
    return courses.add_course(
        actor=world.instructor,
        institute=world.institute,
        cadre=world.sm.cadre,
        first_day=in_days(starts),
        last_day=in_days(starts + days - 1),
        seats=seats,
    )


def nominate(world, course, *people):
    return nominate_all(actor=world.ti, pairs=[(course, person) for person in people])


def states(course):
    return list(course.bookings.values_list("state", flat=True))
