"""“Along the line”: how each of the reader's stations stands."""

from collections import Counter, defaultdict
from dataclasses import dataclass
from datetime import date

from django.db.models import Q
from django.utils import timezone

from competency.certificates.rules.limits import DUE_DAYS
from competency.certificates.rules.status import NOT_CLEARED
from competency.refreshers.planning.forecast import Outlook, outlooks
from competency.refreshers.planning.scope import Scope
from competency.roster.models import SignOn
from core.dates import DAY, today
from core.staff.models import Place
from core.staff.posts import Cadre
from dfcc_training.portal.home.reader import LINE_READERS, Reader


@dataclass(frozen=True)
class Stop:
    station: Place
    signed_on: bool
    # A shift that is under way lacks someone.
    unmanned: bool
    not_cleared: int
    # One for each cadre that has a minimum.
    strengths: list[Outlook]

    @property
    def first_short(self) -> Outlook | None:
        short = (each for each in self.strengths if each.short_from)
        return min(short, key=lambda each: each.short_from or date.max, default=None)

    @property
    def strength_tone(self) -> str:
        day = (self.first_short and self.first_short.short_from) or date.max
        return "bad" if day <= today() else "warn" if day <= today() + DUE_DAYS * DAY else "plain"

    @property
    def tone(self) -> str:
        if self.unmanned or self.not_cleared or self.strength_tone == "bad":
            return "bad"
        return "warn" if self.strength_tone == "warn" else "good" if self.signed_on else "plain"


class _LineScope(Scope):
    """An S&T supervisor sees the line, though not the forecast."""

    def at(self, path: str) -> Q:
        return Q(**{f"{path}__within": self.user.place_ids(*LINE_READERS)})


def stops_for(reader: Reader) -> list[Stop]:
    ids, now = [station.pk for station in reader.stations], timezone.now()
    signed_on = set(SignOn.objects.on_duty().filter(station__in=ids).values_list("station", flat=True))
    not_cleared = Counter(each.place_id for each in reader.staff.listed_under(NOT_CLEARED))
    strengths = defaultdict(list)
    for each in sorted(outlooks(_LineScope(reader.user)), key=lambda each: Cadre.values.index(each.cadre)):
        strengths[each.station_id].append(each)
    return [
        Stop(
            station,
            signed_on=station.pk in signed_on,
            unmanned=any(post.starts_at <= now for post in reader.unmanned.get(station.pk, [])),
            not_cleared=not_cleared[station.pk],
            strengths=strengths[station.pk],
        )
        for station in reader.stations
    ]
