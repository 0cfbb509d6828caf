"""A plan as one reader sees it: each open action with its evidence and one next step."""

from collections.abc import Sequence
from dataclasses import dataclass

from django.urls import reverse
from django.utils.translation import gettext as _

from competency.oversight.models import Action
from competency.oversight.plans.evidence import Evidence, evidence_for
from competency.oversight.rules import Remedy
from core.staff.models import Person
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
            step = None if found[action.pk].is_enough else _officers_step(reader, action, action in kept)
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


def _officers_step(reader: Person, action: Action, is_kept: bool) -> Link | None:
    person = action.person
    if action.remedy == Remedy.OBSERVATION and is_kept:
        chosen = f"?checklist={action.checklist_id}" if action.checklist_id else ""
        return Link(_("Observe again"), reverse("oversight:assess", args=[person.pk]) + chosen)
    return None
