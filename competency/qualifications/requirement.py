"""Other qualifications as one requirement of the gate, with a topic for each kind."""

from collections.abc import Iterator, Sequence
from datetime import datetime
from typing import Any

from django.db.models import Exists, OuterRef, Q, QuerySet
from django.urls import reverse
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from competency.qualifications import rules
from competency.qualifications.models import Need, Qualification
from competency.qualifications.rules import Fact, Held, Lacking, Needed, QualificationGap
from competency.requirements.modes import never_stops
from competency.requirements.rules import FOR_EVER, Gap, OnRecord, Requirement, Topic, Work
from core.compiled import compiled
from core.dates import DAY, show_day


class QualificationRequirement(Requirement[Fact]):
    code = "qualification"
    label = gettext_lazy("Other qualifications")
    reasons = Lacking
    has_modes = True
    by_place = True

    def read(self, person_ids: list[int]) -> Iterator[OnRecord[Fact]]:
        needs = _needs()
        for entered_at, ended_at, *need in needs:
            needed: Fact = Needed(*need)
            yield from (
                OnRecord(pk, needed, entered_at, ended_at or FOR_EVER, reaches_back=False)
                for pk in person_ids
            )
        for pk, entered_at, voided_at, *held in _held_by(person_ids) if needs else ():
            yield OnRecord(pk, Held(*held), entered_at, voided_at or FOR_EVER)

    def gaps(self, facts: Sequence[Fact], work: Work) -> list[Gap]:
        return rules.gaps(facts, work) if facts else []

    def topics(self, facts: Sequence[Fact], work: Work) -> list[Topic]:
        return [Topic(each.topic, each.label) for each in rules.needed_for(facts, work)]

    def explain(self, gap: Gap, duty_ends_at: datetime | None = None) -> str:
        assert isinstance(gap, QualificationGap)
        if gap.last_day:
            return _("“%(name)s” is valid only up to %(day)s.") % {
                "name": gap.needed.label,
                "day": show_day(gap.last_day),
            }
        return _("“%(name)s” is needed here, and is not on record.") % {"name": gap.needed.label}

    def caution(self, gap: Gap) -> str:
        assert isinstance(gap, QualificationGap)
        return _("“%(name)s” is not valid for this duty.") % {"name": gap.needed.label}

    def address(self, person_id: int) -> str:
        return reverse("qualifications:person", args=[person_id])

    def surely_met_unless_stopping(self) -> Q:
        return Q()

    def surely_met(self) -> Q:
        day = OuterRef(OuterRef("day"))
        # A duty ends within two days of its own.
        held = Qualification.objects.not_voided().filter(
            person=OuterRef(OuterRef("person")),
            kind=OuterRef("kind"),
            obtained_on__lte=day,
            last_day__gt=day + 2 * DAY,
        )
        here = (
            Q(place=OuterRef("station"))
            | Q(place=OuterRef("station__parent"))
            | Q(place=OuterRef("station__parent__parent"))
        )
        return never_stops(self.code) | ~Q(
            Exists(Need.objects.standing().filter(here, ~Exists(held), cadre=OuterRef("cadre")))
        )


@compiled
def _needs() -> QuerySet[Need, Any]:
    need = ("kind", "kind__name", "kind__name_hi", "cadre", "place")
    return Need.objects.order_by().values_list("entered_at", "ending__at", *need)


@compiled
def _held_by(people: list[int]) -> QuerySet[Qualification, Any]:
    rows = Qualification.objects.filter(person__among=people).order_by()
    return rows.values_list("person", "entered_at", "voiding__at", "kind", "obtained_on", "last_day")
