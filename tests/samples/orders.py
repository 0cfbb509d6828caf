from core.dates import show_day
from core.staff.orders import services
from core.staff.orders.services import Terms
from core.staff.services.strength import set_strength
from tests.competency.roster.steps import covered, roster
from tests.competency.steps import in_days
from tests.world import SERVER


def _order(world, *people):
    moves = [Terms(person, in_days(200), world.next_station) for person in people]
    return services.enter(actor=world.admin, reference="Sealed <u>/7", moves=moves)


def arguments(world, named):
    order = _order(world, world.person(name="Sealed <u> Roy"))
    return {"/orders/": order, "/moves/": order.moves.get()}


def scene(tour, world):
    first, second, third = (covered(world) for _each in range(3))
    set_strength(actor=SERVER, station=world.station, cadre="sm", minimum=50)
    for person, code in ((first, "M"), (third, "E")):
        roster(world, person, 201, code)
    order = _order(world, first, second)
    for reader in (world.admin, world.ti):
        for address in (order.get_absolute_url(), first.get_absolute_url()):
            tour.look(reader, address)
    for kind in ("promotion", "retirement"):
        tour.look(world.admin, f"/manage/orders/add/?kind={kind}")
    entered = {
        "person": third.employee_id,
        "place": world.next_station.pk,
        "first_day": show_day(in_days(200)),
    }
    tour.look(world.admin, "/manage/orders/add/", entered | {"reviewed": ""})
