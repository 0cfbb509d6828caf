"""A plan as one reader sees it: each open action with its evidence and one next step."""

from collections.abc import Sequence
from dataclasses import dataclass

from django.urls import reverse
from django.utils.translation import gettext as _

from competency.oversight.assessments.permissions import ASSESSORS
from competency.oversight.models import Action
from competency.oversight.plans.evidence import Evidence, evidence_for
from competency.oversight.plans.permissions import PLANNERS, TEACHERS
from competency.oversight.rules import Remedy
from core.staff.models import Person
from core.staff.roles import PlaceKind, Role
from quizzes.practice.syllabus import syllabus_of


@dataclass(frozen=True)
class Link:
    label: str
    address: str


@dataclass(frozen=True)
class Line:
    action: Action
    evidence: Evidence
    step: Link | None
    is_kept: bool


def lines_of(reader: Person, person: Person, actions: Sequence[Action], kept: Sequence[Action]) -> list[Line]:
    """`kept` are those that the reader may close."""
    found = evidence_for(actions)
    practisable = {item.rule_id for item in syllabus_of(person).values()} if reader == person else set()
    lines = []
    for action in actions:
        if reader == person:
            step = _own_step(action, practisable)
        else:
            step = None if found[action.pk].is_enough else _officers_step(reader, action)
        lines.append(Line(action, found[action.pk], step, action in kept))
    return lines


def _own_step(action: Action, practisable: set[int | None]) -> Link | None:
    if action.remedy != Remedy.PRACTICE:
        return None
    if not action.rule:
        return Link(_("Practise"), reverse("practice:today"))
    if action.rule.pk in practisable:
        return Link(_("Practise"), reverse("practice:rule", args=[action.rule.pk]))
    return Link(_("Read the rule"), action.rule.get_absolute_url())


def _officers_step(reader: Person, action: Action) -> Link | None:
    person = action.person
    if action.remedy == Remedy.OBSERVATION and _observes(reader, person):
        checklist = action.observation.assessment.checklist.checklist if action.observation else None
        chosen = f"?checklist={checklist.pk}" if checklist and not checklist.retired else ""
        return Link(_("Observe again"), reverse("oversight:assess", args=[person.pk]) + chosen)
    station = person.place if person.place and person.place.kind == PlaceKind.STATION else None
    # Visits lie above plans, so only their address is known here.
    if (
        action.remedy == Remedy.COUNSELLING
        and station
        and reader.holds_over(person.place_lineage, *PLANNERS, Role.AREA)
    ):
        return Link(_("Counsel"), reverse("oversight:new_visit", args=[station.pk]))
    return None


def _observes(reader: Person, person: Person) -> bool:
    return reader.holds(*TEACHERS) or reader.holds_over(person.place_lineage, *ASSESSORS)
