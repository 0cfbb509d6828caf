"""Which shifts "Relieve all" is about: a person's stopped duties, or the unmanned shifts of some stations."""

from datetime import date

from django.utils.translation import gettext as _

from competency.roster.relief.openings import Opening, of_duty
from competency.roster.relief.vacancies import Vacancies, stopped_for
from competency.roster.stations import permissions
from core.dates import DAY, today
from core.errors import Refusal
from core.staff.models import Person, Place

MOST_DAYS = 92
# More than these make a page too heavy for a phone. The rest follow once these are saved.
MOST_AT_ONCE = 120


def openings_for(
    user: Person,
    *,
    person: Person | None = None,
    station: Place | None = None,
    section: Place | None = None,
    since: date | None = None,
    until: date | None = None,
) -> list[Opening]:
    """Soonest first. With no days given, all of a person's, or a place's next seven days."""
    place = station or section
    if [person, station, section].count(None) != 2:
        raise Refusal("bad_scope", _("Name one person, one station or one section."))
    if since and until and until < since:
        raise Refusal("bad_range", _("The last day cannot be before the first."), field="until")
    if place is None:
        found = map(of_duty, stopped_for(user, person) if person else [])
        return [each for each in found if (since or date.min) <= each.day <= (until or date.max)]
    permissions.check_keeper(user, place)
    first = max(since or today(), today())
    last = until or first + 6 * DAY
    if (last - first).days >= MOST_DAYS:
        message = _("Choose at most %(most)s days at a time.") % {"most": MOST_DAYS}
        raise Refusal("too_long", message, field="until")
    # Yesterday's night may still be under way.
    if last < first - DAY:
        return []
    return Vacancies(list(Place.objects.stations().within([place.pk])), first, last).openings()
