from tests.competency.oversight.plans.steps import close, plan


def arguments(world, named):
    action = plan(world, remedy="other", note=f"Walk the yard with {world.sm.name}")
    return {"/actions/people/": world.sm, "/registers/actions/": action, "/plan-actions/": action}


def scene(tour, world):
    person = world.person()
    close(world.ti, plan(world, person))
    address = plan(world, person, "practice").get_absolute_url()
    for reader in (person, world.ti):
        tour.look(reader, address)
