"""What dated orders do to the teams that people are counted in. A retirement is already their `left_on`."""

from collections.abc import Collection, Iterator
from datetime import date
from typing import NamedTuple

from django.db.models import Case, Exists, F, OuterRef, Q, QuerySet, Subquery, Value, When
from django.db.models.functions import Coalesce

from competency.certificates.models import Certificate, Extension, Suspension
from competency.refreshers.planning.rules import Team
from core.dates import DAY
from core.staff.models import Move
from core.staff.posts import CADRE_OF


class Step(NamedTuple):
    """From this day on."""

    day: date
    team: Team
    # Of their certificate of that cadre. Empty if they have none that counts.
    valid_to: date | None


class Mover(NamedTuple):
    left_on: date | None
    steps: list[Step]

    def stints(self) -> Iterator[tuple[Step, date]]:
        """Each step, with its last day."""
        ends = [*(step.day - DAY for step in self.steps[1:]), date.max]
        for step, last in zip(self.steps, ends, strict=True):
            yield step, min(last, self.left_on or last)


def _cadre_of(path: str) -> Case:
    cadres = (When(**{path: post}, then=Value(cadre.value)) for post, cadre in CADRE_OF.items())
    return Case(*cadres, default=Value(""))


def _coming() -> QuerySet[Move]:
    """`cadre` is the one that they are in after the move."""
    moves = Move.objects.coming().alias(post_after=Coalesce("post", "from_post"))
    return moves.annotate(cadre=_cadre_of("post_after"))


def leaves_cadre_in_time() -> Exists:
    """For a query of standings: they are to join another cadre with no day of lapse in this one."""
    theirs = _coming().filter(person=OuterRef("pk"), day__lte=OuterRef("last_day") + DAY)
    return Exists(theirs.filter(~Q(cadre=OuterRef("cadre"))))


def movers(*, people: Collection[int] = (), stations: Collection[int | None] = ()) -> dict[int, Mover]:
    """Of these people, and of whoever is to leave or join these stations. One statement."""
    joining = Move.objects.coming().filter(place__among=list(stations)).values("person")
    concerned = Q(person__among=list(people)) | Q(person__place__among=list(stations)) | Q(person__in=joining)
    rows = _coming().filter(concerned).annotate(station=Coalesce("place", "from_place"), valid_to=_valid_to())
    found: dict[int, Mover] = {}
    for pk, left_on, day, station, cadre, valid_to in rows.values_list(
        "person", "person__left_on", "day", "station", "cadre", "valid_to"
    ):
        found.setdefault(pk, Mover(left_on, [])).steps.append(Step(day, (station, cadre), valid_to))
    return found


def _valid_to() -> Case:
    """A standing is only for their present cadre. This reads the newest certificate as a standing would."""
    extensions = Extension.objects.filter(certificate=OuterRef("pk")).order_by("-last_day")
    extended = Coalesce(Subquery(extensions.values("last_day")[:1]), F("last_day"))
    held = Certificate.objects.not_voided().filter(person=OuterRef("person"), cadre=OuterRef("cadre"))
    newest = held.annotate(ends=Case(When(revocation=None, then=extended))).values("ends")[:1]
    off_duty = Exists(Suspension.objects.in_force().filter(person=OuterRef("person")))
    return Case(When(~off_duty, then=Subquery(newest)))
