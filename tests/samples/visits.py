from tests.competency.oversight.visits.steps import counsel


def arguments(world, named):
    visit = counsel(world, world.sm)
    return {"/visits/": visit, "/counsellings/": visit.counsellings.get(), "/visits/stations/": world.station}


def scene(tour, world):
    person = world.person()
    visit = counsel(world, person, note="Went through the register together")
    for reader in (person, world.ti):
        tour.look(reader, visit.get_absolute_url())
