"""Two weeks of made-up roster at every station."""

from collections import Counter

from competency.roster.services.assigning import assign_all
from competency.roster.services.wanted import Wanted
from core.audit.ledger import System
from core.dates import DAY, today
from core.staff.models import Person

_ROTATION = "MMEENNRR"
_DAYS = range(-2, 14)
# A large demo rosters only so many of a cadre at a station, and leaves the rest as relief.
_CREW = 4


def fill() -> None:
    wanted = []
    places_taken: Counter[tuple[int | None, str | None]] = Counter()
    for person in Person.objects.operating().select_related("place__parent__parent").order_by("employee_id"):
        crew = (person.place_id, person.cadre)
        if person.place and person.certificates.exists() and places_taken[crew] < _CREW:
            offset = places_taken[crew] * len(_ROTATION) // _CREW
            places_taken[crew] += 1
            codes = {day: _ROTATION[(offset + day - 1) % len(_ROTATION)] for day in _DAYS}
            wanted += [Wanted(person, person.place, today() + day * DAY, code) for day, code in codes.items()]
    assign_all(actor=System.COMMAND_LINE, wanted=wanted)
