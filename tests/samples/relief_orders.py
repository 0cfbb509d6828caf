from competency.roster.relief_orders.services import confirm
from tests.competency.roster.steps import covered, roster


def arguments(world, named):
    return {"/relief-duties/": roster(world, world.sm, days=17, code="E", as_relief=True)}


def scene(tour, world):
    person = covered(world)
    duty = roster(world, person, 231, as_relief=True)
    for address in ("/", "/roster/mine/", duty.get_absolute_url()):
        tour.look(person, address)
    tour.look(world.keeper, f"/stations/{world.station.pk}/")
    confirm(actor=world.keeper, duty=duty)
    tour.look(world.keeper, duty.get_absolute_url())
