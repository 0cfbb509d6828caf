"""Who needs an assurance at a station, and when it must be signed afresh."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from datetime import date, datetime
from typing import NamedTuple

from django.db.models import TextChoices
from django.utils.translation import gettext_lazy as _

from competency.requirements.rules import Gap, Work
from core.dates import day_of
from core.staff.posts import Cadre

CADRES = (Cadre.SM, Cadre.MTS)


class Lacking(TextChoices):
    NO_ASSURANCE = "no_assurance", _("No SWR assurance")
    ASSURANCE_DUE = "assurance_due", _("SWR assurance to be signed afresh")


class Assured(NamedTuple):
    station_id: int
    on: date
    # Only where they signed here. Paper has no time.
    at: datetime | None


class Amended(NamedTuple):
    """An edition of a station's working rules, or an amendment."""

    station_id: int
    in_force_on: date
    entered_at: datetime


@dataclass(frozen=True, slots=True)
class AssuranceGap(Gap):
    amended_on: date | None = None
    away_since: date | None = None


def applies_to(work: Work) -> bool:
    return work.station_id is not None and work.cadre in CADRES


def latest(assurances: Iterable[Assured], work: Work) -> Assured | None:
    """At the work's station, on or before the day on which it starts."""
    day = day_of(work.starts_at)
    there = (each for each in assurances if each.station_id == work.station_id and each.on <= day)
    return max(there, key=lambda each: (each.on, each.at is None, each.at), default=None)


def unsigned_amendment(assurance: Assured, amendments: Iterable[Amended], day: date) -> date | None:
    """What was entered only after a signature made here was not read for it, whatever its date."""
    missed = (
        each.in_force_on
        for each in amendments
        if each.station_id == assurance.station_id and each.in_force_on <= day
        if each.in_force_on > assurance.on or (assurance.at and each.entered_at > assurance.at)
    )
    return max(missed, default=None)


def away_since(
    assurance: Assured, day: date, most_days: int, last_worked: Callable[[], date | None]
) -> date | None:
    """The last day of signing or working there, if so many whole days have passed since."""
    if (day - assurance.on).days <= most_days:
        return None
    last = max(assurance.on, last_worked() or assurance.on)
    return last if (day - last).days > most_days else None
