"""A post that wants someone: that of a blocked duty, or one that nobody was given."""

from dataclasses import dataclass
from datetime import date, datetime

from django.utils.translation import gettext as _

from competency.roster.models import Duty
from competency.roster.posts import empty_posts
from competency.roster.rules import Kind
from core.dates import day_of, this_minute
from core.errors import Refusal
from core.staff.models import Place


@dataclass(frozen=True, slots=True)
class Opening:
    """Only what is left of it, where it is under way."""

    station: Place
    cadre: str
    starts_at: datetime
    ends_at: datetime
    # The person whose duty is blocked, who cannot be their own relief.
    holder_id: int | None = None
    kind: str = Kind.OPERATING

    @property
    def day(self) -> date:
        return day_of(self.starts_at)


def of_duty(duty: Duty) -> Opening:
    if duty.kind != Kind.OPERATING:
        raise Refusal("not_blocked", _("This duty is not blocked, so it needs no relief."))
    starts_at = max(duty.starts_at, this_minute())
    return Opening(duty.station, duty.cadre, starts_at, duty.ends_at, duty.person_id)


def of_empty_post(station: Place, day: date, code: str, cadre: str) -> Opening:
    for post in empty_posts(station, day, day):
        if (post.code, post.cadre) == (code.upper(), cadre):
            return Opening(station, cadre, max(post.starts_at, this_minute()), post.ends_at)
    message = _("This post is not empty: it is filled, or over, or the shift does not need it.")
    raise Refusal("not_empty", message)
