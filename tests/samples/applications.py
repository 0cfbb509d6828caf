from competency.roster.applications import asking, services
from competency.roster.duties.services import assign
from tests.competency.roster.steps import covered
from tests.competency.steps import in_days

_MARKED = "Sealed <u>"


def _leave(person, days):
    return asking.ask_leave(
        actor=person, kind="leave", first_day=in_days(days), last_day=in_days(days + 1), remark=_MARKED
    )


def arguments(world, _named):
    return {"/applications/": _leave(world.sm, 150)}


def scene(tour, world):
    one, two = (covered(world, name=f"{_MARKED} {name}") for name in ("Gill", "राठौर"))
    duty, other = (
        assign(actor=world.keeper, person=person, station=world.station, day=in_days(160), code=code)
        for person, code in ((one, "M"), (two, "E"))
    )
    tour.look(one, "/roster/mine/exchange/")
    tour.look_and_send(one, f"/roster/mine/exchange/?duty={duty.pk}")
    exchange = asking.ask_exchange(actor=one, duty=duty, other=other)
    tour.look(two, "/")
    tour.look(two, exchange.get_absolute_url())
    services.agree(actor=two, application=exchange)
    tour.look(world.keeper, exchange.get_absolute_url())
    leave = _leave(one, 160)
    tour.look(world.keeper, leave.get_absolute_url())
    services.refuse(actor=world.keeper, application=leave, reason=_MARKED)
    tour.look(one, leave.get_absolute_url())
    tour.look(one, "/roster/mine/")
