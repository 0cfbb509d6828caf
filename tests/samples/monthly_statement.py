from dfcc_training.portal.monthly_statement.months import this_month
from dfcc_training.portal.monthly_statement.services import sign_statement, void_statement
from tests.competency.roster.steps import covered
from tests.world import signer


def _signed(world, place):
    return sign_statement(signer=signer(world.ti), place=place, month=this_month())


def arguments(world, named):
    assert world.sm
    return {"/signed-statements/": _signed(world, world.station)}


def scene(tour, world):
    covered(world)
    address = _signed(world, world.section).get_absolute_url()
    covered(world)
    tour.look(world.ti, address)
    tour.look(world.ti, f"{address}&live=1")
    mistaken = _signed(world, world.person(place=world.next_station).place)
    void_statement(signer=signer(world.ti), signed=mistaken, reason="Signed too soon")
    tour.look(world.safety, "/reports/monthly-statement/")
