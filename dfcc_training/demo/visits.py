"""The TI's visits: the demo's own station is due again, and its station master has yet to acknowledge."""

from competency.oversight.visits import services
from competency.oversight.visits.services import Line
from core.dates import DAY, today
from core.staff.models import Person, Place
from core.staff.roles import Role
from core.staff.signing import Signer
from dfcc_training.demo.people import Cast

_DAYS_AGO = (12, 47, 96, 130)
_TOPICS = (["GR 199", "Working in fog"], ["SR 13(3)/1"], ["Handing over charge"])


def prepare(cast: Cast) -> None:
    ti, home = cast.officers[Role.TI], cast.sm.place
    assert home is not None
    others = Place.objects.stations().under(ti, Role.TI).exclude(pk=home.pk)
    for station, days in ((home, 190), *zip(others, _DAYS_AGO, strict=False)):
        staff = list(Person.objects.operating().in_service().filter(place=station).exclude(pk=ti.pk)[:8])
        lines = [Line(person, _TOPICS[at % len(_TOPICS)]) for at, person in enumerate(staff)]
        visit = services.record_visit(
            signer=Signer(ti), station=station, lines=lines, visited_on=today() - days * DAY
        )
        if staff:
            services.record_paper(signer=Signer(ti), visit=visit, people=staff)
    line = Line(cast.sm, ["GR 199"], "Went through the rule together, with last week's register.")
    services.record_visit(signer=Signer(ti), station=home, lines=[line], visited_on=today() - DAY)
