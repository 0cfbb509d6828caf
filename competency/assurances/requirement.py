"""The assurance as a requirement of the gate."""

from collections.abc import Iterator, Sequence
from datetime import datetime
from typing import Any, NamedTuple

from django.db.models import Exists, OuterRef, Q, QuerySet
from django.urls import reverse
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from competency.assurances import rules
from competency.assurances.attendance import Attendance
from competency.assurances.models import Assurance, WorkingRules
from competency.assurances.rules import Amended, AssuranceGap, Assured, Lacking
from competency.certificates.models import Source
from competency.requirements.modes import never_stops
from competency.requirements.rules import FOR_EVER, Gap, OnRecord, Requirement, Topic, Weight, Work
from core.compiled import compiled
from core.dates import day_of, show_day


class Attended(NamedTuple):
    person_id: int
    attendance: Attendance


Fact = Assured | Amended | Attended


class AssuranceRequirement(Requirement[Fact]):
    code = "assurance"
    label = gettext_lazy("SWR assurance")
    reasons = Lacking
    has_modes = True

    def read(self, person_ids: list[int]) -> Iterator[OnRecord[Fact]]:
        stations: dict[int, set[int]] = {}
        for pk, station, on, source, entered_at, voided_at in _assurances_of(person_ids):
            stations.setdefault(station, set()).add(pk)
            at = entered_at if source == Source.SIGNED else None
            yield OnRecord(pk, Assured(station, on, at), entered_at, voided_at or FOR_EVER)
        for station, on, entered_at, voided_at in _rules_of(list(stations)) if stations else ():
            for pk in stations[station]:
                yield OnRecord(pk, Amended(station, on, entered_at), entered_at, voided_at or FOR_EVER)
        assured = set[int]().union(*stations.values())
        attendance = Attendance(assured)
        for pk in assured:
            yield OnRecord(pk, Attended(pk, attendance))

    def gaps(self, facts: Sequence[Fact], work: Work) -> Iterator[Gap]:
        assurances = [each for each in facts if isinstance(each, Assured)]
        if rules.applies_to(work) and not rules.latest(assurances, work):
            weight = Weight.LAPSED if assurances else Weight.UNRECORDED
            yield AssuranceGap(work.starts_at, work.ends_at, Lacking.NO_ASSURANCE, weight=weight)

    def owed_on_arrival(self, facts: Sequence[Fact], work: Work) -> Iterator[Gap]:
        last = rules.latest((each for each in facts if isinstance(each, Assured)), work)
        if not (last and rules.applies_to(work)):
            return
        day = day_of(work.starts_at)
        pk, attendance = next(each for each in facts if isinstance(each, Attended))
        amended = rules.unsigned_amendment(last, (each for each in facts if isinstance(each, Amended)), day)
        away = rules.away_since(
            last, day, attendance.most_days_away, lambda: attendance.last_before(pk, last.station_id, day)
        )
        if amended or away:
            period = work.starts_at, work.ends_at
            yield AssuranceGap(
                *period, Lacking.ASSURANCE_DUE, weight=Weight.ON_ARRIVAL, amended_on=amended, away_since=away
            )

    def topics(self, facts: Sequence[Fact], work: Work) -> list[Topic]:
        return [Topic(self.code, self.label, has_end=False)] if rules.applies_to(work) else []

    def explain(self, gap: Gap, duty_ends_at: datetime | None = None) -> str:
        if gap.reason == Lacking.NO_ASSURANCE:
            return _("No assurance has been signed for this station's working rules.")
        if isinstance(gap, AssuranceGap) and gap.amended_on:
            message = _(
                "The station's working rules changed on %(day)s, so the assurance must be signed afresh."
            )
            return message % {"day": show_day(gap.amended_on)}
        return _("The assurance must be signed afresh after time away from this station.")

    def address(self, person_id: int) -> str:
        return reverse("assurances:person", args=[person_id])

    def caution(self, gap: Gap) -> str:
        return self.explain(gap)

    def surely_met(self) -> Q:
        signed = Assurance.objects.not_voided().filter(
            person=OuterRef("person"), station=OuterRef("station"), signed_on__lte=OuterRef("day")
        )
        return never_stops(self.code) | ~Q(cadre__in=rules.CADRES) | Q(Exists(signed))


@compiled
def _assurances_of(people: list[int]) -> QuerySet[Assurance, Any]:
    rows = Assurance.objects.filter(person__among=people).order_by()
    return rows.values_list("person", "station", "signed_on", "source", "entered_at", "voiding__at")


@compiled
def _rules_of(stations: list[int]) -> QuerySet[WorkingRules, Any]:
    rows = WorkingRules.objects.filter(station__among=stations).order_by()
    return rows.values_list("station", "in_force_on", "entered_at", "voiding__at")
