"""An institute's part of the home page."""

from typing import Any

from competency.refreshers.courses.permissions import ORGANISERS
from competency.refreshers.figures import queries
from core.dates import today
from core.staff.models import Person
from core.staff.roles import Role

_SHOWN = 5


def panels(user: Person) -> dict[str, Any]:
    if not user.holds(*ORGANISERS):
        return {}
    institutes = user.place_ids(*ORGANISERS)
    coming = queries.coming(institutes)
    later = [each for each in coming if each.first_day > today()]
    found = {
        "todays_courses": [each for each in coming if each.first_day <= today()],
        "next_courses": later[:3],
    }
    if not user.holds(Role.PRINCIPAL):
        return found
    unused = list(filter(queries.has_seats_unused, coming))
    rates = {"courses": queries.by_course(institutes)[:_SHOWN], "rules": queries.by_rule(institutes)[:_SHOWN]}
    return found | {
        "next_courses": [each for each in later if each not in unused][:3],
        "unused_seats": unused,
        "rates": rates if any(rates.values()) else None,
    }
