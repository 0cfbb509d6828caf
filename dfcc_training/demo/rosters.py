"""Made-up posts at every station, and a roster for the month and at least two weeks ahead."""

from collections import Counter
from datetime import time

from competency.roster.duties.services import assign_all
from competency.roster.duties.wanted import Wanted
from competency.roster.rules import month_of
from competency.roster.station_setup.services import add_shift, set_posts
from core.audit.ledger import System
from core.dates import DAY, today
from core.staff.models import Person, Place
from core.staff.posts import Cadre

_ROTATION = "MMEENNRR"
# A large demo rosters only so many of a cadre at a station, and leaves the rest as relief.
_CREW = 4


def _set_up_stations() -> None:
    for station in Place.objects.stations():
        for code in "MEN":
            set_posts(
                actor=System.COMMAND_LINE, station=station, code=code, posts={Cadre.SM: 1, Cadre.MTS: 1}
            )
    junction = Place.objects.stations().earliest("pk")
    add_shift(
        actor=System.COMMAND_LINE, station=junction, code="D", name="Day (दिन)", starts=time(9), ends=time(17)
    )


def fill() -> None:
    _set_up_stations()
    days = range(-6, max(14, (month_of(today())[-1] - today()).days + 1))
    wanted = []
    places_taken: Counter[tuple[int | None, str | None]] = Counter()
    for person in Person.objects.operating().select_related("place__parent__parent").order_by("employee_id"):
        crew = (person.place_id, person.cadre)
        if person.place and person.certificates.exists() and places_taken[crew] < _CREW:
            offset = places_taken[crew] * len(_ROTATION) // _CREW
            places_taken[crew] += 1
            codes = {day: _ROTATION[(offset + day - 1) % len(_ROTATION)] for day in days}
            wanted += [Wanted(person, person.place, today() + day * DAY, code) for day, code in codes.items()]
    assign_all(actor=System.COMMAND_LINE, wanted=wanted)
