"""The TI's registers on a person's page: what is read of them, and their lanes."""

from collections.abc import Collection, Iterator
from dataclasses import dataclass, field
from datetime import datetime
from typing import Any

from django.db.models import QuerySet
from django.utils.translation import gettext as _

from competency.oversight.models import Action, Assessment, Counselling, Grading
from competency.oversight.models.action import Progress
from competency.oversight.models.grading import GRADE_READERS
from core.dates import day_of, show_day, start_of
from core.staff.models import Person
from dfcc_training.portal.person.axis import Lane, Mark
from quizzes.rulebook.circulation import acknowledged_by
from quizzes.rulebook.models import Acknowledgement


@dataclass(frozen=True)
class Registers:
    """None is voided, and each list is newest first."""

    counsellings: list[Counselling] = field(default_factory=list)
    assessments: list[Assessment] = field(default_factory=list)
    actions: list[Action] = field(default_factory=list)
    # The countersigned ones, for a reader who may know them.
    gradings: list[Grading] = field(default_factory=list)
    circulars: list[Acknowledgement] = field(default_factory=list)


def reads_grade(reader: Person, person: Person) -> bool:
    return reader == person or reader.holds_over(person.place_lineage, *GRADE_READERS)


def sources(person: Person, reader: Person) -> dict[str, QuerySet[Any]]:
    found: dict[str, QuerySet[Any]] = {
        "counsellings": Counselling.objects.filter(person=person),
        "assessments": Assessment.objects.filter(person=person),
        "actions": Action.objects.filter(person=person),
        "circulars": Acknowledgement.objects.filter(person=person, slip=None),
    }
    return found | (
        {"gradings": Grading.objects.filter(person=person)} if reads_grade(reader, person) else {}
    )


def registers_of(person: Person, reader: Person, held: Collection[str]) -> Registers:
    """`held` names those of the `sources` that have rows."""
    found = Registers()
    if "counsellings" in held:
        counsellings = Counselling.objects.not_voided().filter(person=person)
        found.counsellings.extend(counsellings.select_related("visit__signature", "acknowledgement"))
    if "assessments" in held:
        assessments = Assessment.objects.not_voided().filter(person=person)
        found.assessments.extend(assessments.select_related("checklist", "signature"))
    if "actions" in held:
        actions = Action.objects.not_voided().filter(person=person).order_by("-opened_at", "-id")
        found.actions.extend(actions.for_listing())
    if "gradings" in held:
        gradings = Grading.objects.visible_to(reader).countersigned().filter(person=person)
        found.gradings.extend(gradings.select_related("signature", "decision__signature"))
    if "circulars" in held:
        found.circulars.extend(
            acknowledged_by(person).filter(slip=None, voiding=None, circular__voiding=None)
        )
    return found


def grade_label(grading: Grading) -> str:
    return _("Grade %(grade)s") % {"grade": grading.safety_category}


def lanes(registers: Registers, now: datetime) -> Iterator[Lane]:
    marks = [
        Mark("info", f"{_('Counselling')} {show_day(each.counselled_on)}", start_of(each.counselled_on))
        for each in registers.counsellings
    ]
    marks += [
        Mark("bad" if each.not_met else "good", str(each), start_of(each.observed_on))
        for each in registers.assessments
    ]
    if marks:
        last = show_day(day_of(max(mark.starts_at for mark in marks)))
        yield Lane(_("Visits and assessments"), _("Last on %(day)s") % {"day": last}, marks)
    if marks := [Mark("good", str(each.document), start_of(each.day)) for each in registers.circulars]:
        last = show_day(max(each.day for each in registers.circulars))
        yield Lane(_("Circulars"), _("Last on %(day)s") % {"day": last}, marks)
    if marks := [*_grades(registers.gradings, now), *_actions(registers.actions)]:
        caption = [grade_label(each) for each in registers.gradings[:1]]
        if waiting := sum(each.is_open for each in registers.actions):
            caption.append(_("Open actions: %(count)s") % {"count": waiting})
        title = _("Grade and plan") if registers.gradings else _("Development plan")
        yield Lane(title, " · ".join(caption), marks)


def _grades(gradings: list[Grading], until: datetime) -> Iterator[Mark]:
    for each in gradings:
        since = start_of(each.graded_on)
        yield Mark("earlier", grade_label(each), since, max(since, until))
        until = since


def _actions(actions: list[Action]) -> Iterator[Mark]:
    for each in actions:
        if each.progress == Progress.DONE:
            yield Mark("good", each.title, each.closure.at)
        elif each.is_open:
            yield Mark(
                "bad" if each.progress == Progress.OVERDUE else "info", each.title, start_of(each.due_on)
            )
