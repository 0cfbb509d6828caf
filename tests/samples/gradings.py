from tests.competency.oversight.grading.steps import GOOD, SLEEPY, graded, marked, sent_back


def arguments(world, named):
    graded(world, world.sm, days_ago=30)
    return {"/gradings/people/": world.sm, "/gradings/": marked(world, world.sm)}


def scene(tour, world):
    person, returned = world.person(), world.person()
    graded(world, person, SLEEPY, days_ago=30)
    marked(world, person, GOOD)
    sent_back(world, returned)
    for query in (f"station={world.station.pk}", f"person={returned.pk}"):
        tour.look(world.ti, f"/registers/gradings/new/?{query}")
    tour.look(world.safety, "/registers/gradings/countersign/")
    tour.look(world.safety, f"/registers/gradings/people/{person.pk}/")
