"""Who works at one station. The caller has checked that the reader may read it."""

from datetime import date
from typing import NamedTuple

from django.db.models import Q, Subquery
from django.utils import timezone

from competency.refreshers.planning.forecast import Outlook, outlooks
from competency.refreshers.planning.scope import Scope
from competency.requirements.clearance import Clearance, clearances
from competency.requirements.service_record import Records, service_records
from competency.roster.breaches.queries import CoverOnDuty, covers_of
from competency.roster.eligibility.queries import with_status
from competency.roster.models import Duty, DutyQuerySet, SignOn
from core.dates import DAY, today
from core.staff.models import Person, Place


class OnNow(NamedTuple):
    duty: Duty
    # None until they sign on.
    cover: CoverOnDuty | None


def _awaited(station: Place) -> DutyQuerySet:
    return Duty.objects.needing_cover().filter(station=station, sign_on=None).select_related("person")


def on_now(station: Place, records: Records | None = None) -> list[OnNow]:
    """Those signed on, even past their time, then those who should be."""
    signed_on = SignOn.objects.on_duty().filter(station=station).select_related("duty__person")
    due = with_status(_awaited(station).filter(day__lte=today(), starts_at__lte=timezone.now()), records)
    return [
        *(OnNow(cover.sign_on.duty, cover) for cover in covers_of(signed_on, records)),
        *(OnNow(duty, None) for duty in due),
    ]


def on_next(station: Place, records: Records | None = None) -> list[Duty]:
    """The duties that start soonest, today or tomorrow."""
    coming = _awaited(station).filter(day__lte=today() + DAY, starts_at__gt=timezone.now())
    return with_status(coming.filter(starts_at=Subquery(coming.values("starts_at")[:1])), records)


def staff_of(
    station: Place, reader: Person, records: Records | None = None
) -> list[tuple[Person, Clearance]]:
    """Those not cleared come first, then those with a warning, then whoever's validity ends soonest."""
    people = list(Person.objects.filter(place=station).operating().in_service().select_related("place"))
    records = service_records((person.pk for person in people), [station.pk], just_read=records)
    found = clearances(people, reader, records=records)
    return sorted(((person, found[person.pk]) for person in people if person.pk in found), key=_urgency)


def _urgency(row: tuple[Person, Clearance]) -> tuple[bool, bool, date]:
    clearance, first = row[1], row[1].ends_first
    return clearance.cleared, not clearance.warnings, (first and first.last_day) or clearance.last_day


class _OneStation(Scope):
    """The forecast's own count, also for those readers of a station who do not read the forecast."""

    def at(self, path: str) -> Q:
        return Q(**{path: self.place})


def strength_of(station: Place, reader: Person) -> list[Outlook]:
    return outlooks(_OneStation(reader, station))
