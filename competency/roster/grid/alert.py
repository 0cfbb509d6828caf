"""The one thing that a roster asks of its reader: a reliever for the soonest shift that lacks one."""

from dataclasses import dataclass

from competency.roster.eligibility.queries import blocked_at
from competency.roster.grid.cells import relief_url
from competency.roster.grid.queries import Grid
from competency.roster.models import Duty
from competency.roster.posts.queries import EmptyPost


@dataclass(frozen=True)
class Alert:
    # Within the days in view, soonest first.
    unmanned: list[EmptyPost]
    # On any coming day.
    stopped_count: int
    first_stopped: Duty | None
    url: str


def alert_for(grid: Grid) -> Alert | None:
    posts = [post for row in grid.empty_rows for cell in row.cells for post in cell]
    posts.sort(key=lambda post: post.starts_at)
    count, stopped = blocked_at(grid.station, 1)
    duty = stopped[0] if stopped else None
    if posts and (duty is None or posts[0].starts_at < duty.starts_at):
        return Alert(posts, count, duty, relief_url(posts[0], grid.station))
    return Alert(posts, count, duty, duty.get_absolute_url()) if duty else None
