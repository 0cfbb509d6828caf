"""Copying one week of a station's roster to others."""

from dataclasses import replace
from datetime import date

from django.utils.translation import gettext as _

from competency.roster.duties.batch import Filled, check_size
from competency.roster.duties.wanted import like
from competency.roster.models import Duty, Route
from competency.roster.posts.holders import Holders
from competency.roster.rotation.orders import fill_as_ordered
from competency.roster.rules import PERSONAL, WEEK, State, sunday_of, week_of
from competency.roster.stations import permissions
from core.dates import DAY, show_day
from core.errors import Refusal
from core.staff.models import Actor, Place

MOST_WEEKS = 13


def copy_week(
    *,
    actor: Actor,
    station: Place,
    source: date,
    target: date,
    weeks: int = 1,
    dry_run: bool = False,
    route: Route = Route.SERVER,
) -> Filled:
    """`source` and `target` are any day of their weeks. Relief does not recur, nor what is `PERSONAL`."""
    permissions.check_keeper(actor, station)
    if not 1 <= weeks <= MOST_WEEKS:
        message = _("Fill 1 to %(most)s weeks at a time.") % {"most": MOST_WEEKS}
        raise Refusal("bad_range", message, field="weeks")
    days = week_of(source)
    ahead = sunday_of(target) - days[0]
    if not ahead:
        raise Refusal("same_week", _("Choose a day in another week."), field="target")
    duties = _usual_duties(station, days[0], days[-1])
    if not duties:
        message = _("The week from %(day)s has no duties to copy.") % {"day": show_day(days[0])}
        raise Refusal("empty_week", message, field="source")
    check_size(len(duties) * weeks)
    wanted = [
        replace(like(duty), day=duty.day + ahead + number * WEEK)
        for number in range(weeks)
        for duty in duties
    ]
    return fill_as_ordered(actor=actor, wanted=wanted, since=days[0], dry_run=dry_run, route=route)


def _usual_duties(station: Place, first: date, last: date) -> list[Duty]:
    """The week as it was before any relief. Someone who stayed longer to cover a post has their own duty."""
    near = Duty.objects.on_roster().filter(station=station, day__range=(first - DAY, last + DAY))
    duties = set(near.exclude(kind__in=PERSONAL).select_related("person", "station"))
    relieved = [duty for duty in duties if duty.state == State.RELIEVED]
    holders = Holders(relieved)
    stand_ins = [(stand_in, duty) for duty in relieved for stand_in in holders.stand_ins(duty)]
    duties |= {own for stand_in, duty in stand_ins for own in holders.given_up_for(stand_in, duty)}
    duties -= {stand_in for stand_in, _duty in stand_ins}
    usual = (
        duty for duty in duties if first <= duty.day <= last and not (duty.relieves_id or duty.as_relief)
    )
    return sorted(usual, key=lambda duty: (duty.starts_at, duty.pk))
