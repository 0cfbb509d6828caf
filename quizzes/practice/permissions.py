"""When practice may show a question or its key. Pages, API and services all ask here."""

from django.utils.translation import gettext as _

from core.errors import Forbidden, Refusal
from core.staff.models import Person
from quizzes.attempts.models import Attempt
from quizzes.practice.models import Turn
from quizzes.practice.rules import Item


def open_exam_of(person: Person) -> Attempt | None:
    """Open until it is marked, since its examiner can add time after the deadline."""
    return Attempt.objects.exams().filter(person=person, finished_at=None).defer("paper").first()


def check_practice(person: Person) -> None:
    """All of it waits: a question that is not on the paper may still explain one that is."""
    if open_exam_of(person):
        raise Refusal("exam_running", _("Practice is paused until your exam is finished and marked."))


def is_current(turn: Turn, syllabus: dict[str, Item]) -> bool:
    """Not if it was since edited, retired, kept for exams, or overtaken by a slip."""
    return turn.item in syllabus and syllabus[turn.item].edition == turn.edition


def check_turn(person: Person, turn: Turn, syllabus: dict[str, Item]) -> None:
    if turn.round.person_id != person.pk:
        raise Forbidden("not_your_practice", _("This is someone else's practice."))
    check_practice(person)
    if not is_current(turn, syllabus):
        raise Refusal("question_withdrawn", _("That question has been changed or taken out of practice."))


def check_feedback(person: Person, turn: Turn, syllabus: dict[str, Item]) -> None:
    check_turn(person, turn, syllabus)
    if not turn.is_answered:
        raise Refusal("not_answered", _("Answer the question first."))
