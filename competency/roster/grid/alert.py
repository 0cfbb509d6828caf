"""The one thing that a roster asks of its reader: a reliever for the soonest shift that lacks one."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date

from competency.roster.eligibility.queries import blocked_among
from competency.roster.grid.cells import relief_url
from competency.roster.grid.layout import Grid
from competency.roster.models import Duty
from competency.roster.posts.queries import EmptyPost
from core.dates import DAY


@dataclass(frozen=True)
class Alert:
    # Within the days in view, soonest first.
    unmanned: list[EmptyPost]
    # On any coming day.
    stopped_count: int
    first_stopped: Duty | None
    url: str

    @property
    def days_to_relieve(self) -> tuple[date, date] | None:
        """For "Relieve all", where there is more than one: those in view, or a month of stopped duties."""
        if len(self.unmanned) > 1:
            return self.unmanned[0].day, self.unmanned[-1].day
        if self.first_stopped and self.stopped_count > 1 and not self.unmanned:
            return self.first_stopped.day, self.first_stopped.day + 30 * DAY
        return None


def alert_for(grid: Grid) -> Alert | None:
    return alert_over([grid])


def alert_over(grids: Sequence[Grid]) -> Alert | None:
    found = [(post, grid.station) for grid in grids for post in grid.unmanned]
    found.sort(key=lambda each: each[0].starts_at)
    posts = [post for post, _station in found]
    theirs = Duty.objects.filter(station__in=[grid.station.pk for grid in grids])
    stopped = list(blocked_among(theirs).values_list("pk", flat=True))
    duty = Duty.objects.select_related("person").get(pk=stopped[0]) if stopped else None
    if posts and (duty is None or posts[0].starts_at < duty.starts_at):
        return Alert(posts, len(stopped), duty, relief_url(*found[0]))
    return Alert(posts, len(stopped), duty, duty.get_absolute_url()) if duty else None
