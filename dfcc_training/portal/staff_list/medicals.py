"""The list's heading “Medical due”, and what is done next for someone under it."""

from dataclasses import dataclass
from datetime import date
from typing import Any, NamedTuple

from django.urls import reverse
from django.utils.translation import gettext as _

from competency.medicals.permissions import records_for
from competency.medicals.queries import falling_due, with_due_date
from competency.medicals.requirement import MedicalRequirement
from competency.roster.stations.permissions import WRITERS
from core.dates import today
from core.staff.models import Person
from dfcc_training.portal.medicals.time_off import booked
from dfcc_training.portal.staff_list.actions import Action
from dfcc_training.portal.staff_list.queries import Row

MEDICAL_DUE = "medical_due"


class Arranged(NamedTuple):
    due_on: date
    day_off: date | None
    action: Action

    @property
    def is_overdue(self) -> bool:
        return self.due_on < today()


@dataclass(frozen=True, kw_only=True)
class DueRow(Row):
    medical: Arranged


def due_among(standings: Any) -> Any:
    """The longest overdue first."""
    return falling_due(standings, "person__").order_by("medical_due", "pk")


def arranged_for(person_ids: list[int], reader: Person) -> dict[int, Arranged]:
    people = with_due_date(Person.objects.filter(pk__among=person_ids))
    days_off = booked().visible_to(reader).filter(person__among=person_ids).reverse()
    soonest = dict(days_off.values_list("person", "day"))
    return {
        each.pk: Arranged(each.medical_due, soonest.get(each.pk), _action(reader, each, soonest.get(each.pk)))
        for each in people.select_related("place__parent__parent")
    }


def with_steps(rows: list[Row], reader: Person) -> list[tuple[DueRow, Action]]:
    arranged = arranged_for([row.standing.pk for row in rows], reader)
    due = [
        DueRow(row.standing, row.clearance, row.booking, row.case, medical=arranged[row.standing.pk])
        for row in rows
    ]
    return [(row, row.medical.action) for row in due]


def _action(reader: Person, person: Person, day_off: date | None) -> Action:
    if day_off is None and reader.holds_over(person.place_lineage, *WRITERS):
        return Action(_("Give time off"), reverse("portal:medical_time_off", args=[person.pk]))
    if (day_off is None or day_off <= today()) and records_for(reader, person):
        return Action(_("Record a medical"), reverse("medicals:record", args=[person.pk]))
    return Action(_("See the record"), MedicalRequirement().address(person.pk))
