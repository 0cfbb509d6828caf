from tests.competency.roster.steps import covered, roster
from tests.competency.steps import suspend


def scene(tour, world):
    person, resting = covered(world), covered(world)
    for day in (60, 61):
        roster(world, person, day)
    roster(world, resting, 61, "R")
    suspend(world.ti, person)
    for whose in (f"person={person.pk}", f"person={resting.pk}", f"section={world.section.pk}"):
        tour.look(world.ti, f"/roster/relief/all/?{whose}")
