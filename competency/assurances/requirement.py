"""The assurance as a requirement of the gate."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from datetime import datetime
from functools import partial
from typing import Any, NamedTuple

from django.db.models import Exists, OuterRef, Q, QuerySet, Subquery, Value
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
from core.staff.models import Policy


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
        signed_at, amended = defaultdict[int, set[int]](set), []
        most_days_away = None
        for pk, station, on, source, entered_at, voided_at, most_days_away in _records_of(person_ids):  # noqa: B007
            if pk:
                signed_at[station].add(pk)
                fact = Assured(station, on, entered_at if source == Source.SIGNED else None)
                yield OnRecord(pk, fact, entered_at, voided_at or FOR_EVER)
            else:
                amended.append((Amended(station, on, entered_at), voided_at or FOR_EVER))
        for rules_of, voided_at in amended:
            for pk in signed_at[rules_of.station_id]:
                yield OnRecord(pk, rules_of, rules_of.entered_at, voided_at)
        assured = set[int]().union(*signed_at.values())
        # The settings have no row until they are first changed.
        attendance = Attendance(assured, most_days_away or Policy(id=1).assurance_absence_days)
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
        # Work with no end is the person's standing on one day.
        last_worked = partial(
            attendance.last_before, pk, last.station_id, day, ahead=work.ends_at != FOR_EVER
        )
        away = rules.away_since(last, day, attendance.most_days_away, last_worked)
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

    def surely_met_unless_stopping(self) -> Q:
        return Q()

    def surely_met(self) -> Q:
        signed = Assurance.objects.not_voided().filter(
            person=OuterRef("person"), station=OuterRef("station"), signed_on__lte=OuterRef("day")
        )
        return never_stops(self.code) | ~Q(cadre__in=rules.CADRES) | Q(Exists(signed))


@compiled
def _records_of(people: list[int]) -> QuerySet[Assurance, Any]:
    """A row for each assurance, and one with no person for each edition and amendment at those stations."""
    theirs = Assurance.objects.filter(person__among=people).order_by()
    editions = WorkingRules.objects.filter(station__in=theirs.values("station")).order_by()
    rest = "entered_at", "voiding__at", Subquery(Policy.objects.values("assurance_absence_days")[:1])
    return theirs.values_list("person", "station", "signed_on", "source", *rest).union(
        editions.values_list(Value(0), "station", "in_force_on", Value(""), *rest), all=True
    )
