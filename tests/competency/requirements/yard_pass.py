"""A requirement that the product has never heard of: a pass for one station, good up to a day."""

from datetime import date
from typing import NamedTuple

from django.db.models import TextChoices
from django.utils import timezone

from competency.requirements.rules import Gap, OnRecord, Requirement
from competency.requirements.signals import cover_changed
from core.audit import ledger
from core.dates import end_of
from tests.world import SERVER

REGISTER = []


class Pass(NamedTuple):
    station_id: int
    last_day: date


class Lacking(TextChoices):
    NO_YARD_PASS = "no_yard_pass", "No yard pass"


class YardPass(Requirement):
    reasons = Lacking

    def read(self, person_ids):
        return [each for each in REGISTER if each.person_id in person_ids]

    def gaps(self, facts, work):
        ends = [end_of(each.last_day) for each in facts if work.station_id in (None, each.station_id)]
        since = max([work.starts_at, *ends])
        return [Gap(since, work.ends_at, Lacking.NO_YARD_PASS)] if since < work.ends_at else []


def grant(person, station, last_day):
    REGISTER.append(OnRecord(person.pk, Pass(station.pk, last_day), timezone.now()))
    _announce(person)


def void(person, *, announced=True):
    now = timezone.now()
    REGISTER[:] = [each._replace(voided_at=now) if each.person_id == person.pk else each for each in REGISTER]
    if announced:
        _announce(person)


@ledger.writing()
def _announce(person):
    cover_changed.send(YardPass, person_ids=[person.pk], actor=SERVER)
