"""A station's roster as the grid that offices keep, spelt so that it loads again as the same duties."""

from collections import defaultdict
from collections.abc import Mapping
from datetime import date, datetime

from django.utils.translation import gettext as _

from competency.roster.eligibility.queries import with_status
from competency.roster.eligibility.validity import staff_of
from competency.roster.models import Duty
from competency.roster.rules import Kind, Shift, State, label_of
from competency.roster.stations.queries import shifts_of
from core.dates import clock_of, day_of, show_day
from core.imports.lookups import EMPLOYEE_ID
from core.staff.models import Place
from core.staff.posts import short_post


def office_grid(station: Place, days: list[date]) -> tuple[list[str], list[list[str]]]:
    """Headings and rows. A blocked duty is not to be worked, so it is left out.

    The post is a column, so someone who works two posts has two rows.
    """
    shifts = shifts_of(station)
    duties = with_status(station.duties.filter(day__range=(days[0], days[-1]), state=State.ACTIVE))
    people = {each.pk: each for each in staff_of(station, days[0], {duty.person_id for duty in duties})}
    posts = {pk: {person.post: defaultdict[date, list[str]](list)} for pk, person in people.items()}
    for duty in duties:
        if duty.status == State.ACTIVE:
            post = duty.post or people[duty.person_id].post
            cells = posts[duty.person_id].setdefault(post, defaultdict(list))
            # By itself in its night's cell, a part after midnight would be read a day early.
            cells[duty.day if cells[duty.day] else day_of(duty.starts_at)].append(_spelt(duty, shifts))
    headings = [str(EMPLOYEE_ID.heading), _("Name"), _("Post"), _("Station"), *map(show_day, days)]
    return headings, [
        [
            person.employee_id,
            person.name,
            short_post(post),
            station.code,
            *("+".join(cells[day]) for day in days),
        ]
        for pk, person in people.items()
        for post, cells in posts[pk].items()
    ]


def _spelt(duty: Duty, shifts: Mapping[str, Shift]) -> str:
    if label_of(duty.code, duty, shifts):
        return duty.code
    hours = f"{_clock(duty.starts_at)}-{_clock(duty.ends_at)}"
    return hours if duty.kind == Kind.OPERATING else f"{duty.get_kind_display()} {hours}"


def _clock(moment: datetime) -> str:
    return clock_of(moment).isoformat("seconds" if moment.second else "minutes")
