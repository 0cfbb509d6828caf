"""Copying one week of a station's roster to others."""

from dataclasses import replace
from datetime import date

from django.utils.translation import gettext as _

from competency.roster import permissions
from competency.roster.models import Duty, Route
from competency.roster.rules import Kind
from competency.roster.services.filling import Filled, fill
from competency.roster.services.wanted import like
from competency.roster.weeks import WEEK, sunday_of, week_of
from core.dates import show_day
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
    """`source` and `target` are any day of their weeks. Leave, training and relief do not recur."""
    permissions.to_roster(actor, station)
    days = week_of(source)
    ahead = sunday_of(target) - days[0]
    if not ahead:
        raise Refusal("same_week", _("Choose a day in another week."), field="target")
    week = Duty.objects.on_roster().filter(station=station, day__range=(days[0], days[-1]), relieves=None)
    duties = list(week.exclude(kind__in=[Kind.LEAVE, Kind.TRAINING]).select_related("person", "station"))
    if not duties:
        message = _("The week from %(day)s has no duties to copy.") % {"day": show_day(days[0])}
        raise Refusal("empty_week", message, field="source")
    wanted = [
        replace(like(duty), day=duty.day + ahead + number * WEEK)
        for number in range(weeks)
        for duty in duties
    ]
    return fill(actor=actor, wanted=wanted, dry_run=dry_run, route=route)
