from competency.refreshers.arrivals.services import arrive, no_show, substitute, walk_in
from tests.competency.refreshers.steps import add_course, nominate
from tests.competency.roster.steps import covered


def arguments(world, named):
    seats = nominate(world, add_course(world, starts=0), covered(world))
    return {"/course-arrivals/": arrive(actor=world.instructor, bookings=seats)[0]}


def scene(tour, world):
    course, by = add_course(world, starts=0, days=1, seats=5), {"actor": world.instructor}
    walk_in(course=course, person=covered(world), **by)
    missing, replaced, expected, *_rest = nominate(world, course, *(covered(world) for _ in range(6)))
    no_show(booking=missing, **by)
    substitute(booking=replaced, person=covered(world), **by)
    for address in ("", "arrivals/", "walk-in/"):
        tour.look(world.instructor, f"/refreshers/{course.pk}/{address}")
    tour.look(world.instructor, f"/refreshers/bookings/{expected.pk}/substitute/")
    tour.look(world.instructor, "/")
    tour.look(world.instructor, f"/refreshers/{course.pk}/nominal-roll.pdf")
    tour.look(expected.person, f"/refreshers/bookings/{expected.pk}/call-letter.pdf")
    tour.look(missing.person, course.get_absolute_url())
