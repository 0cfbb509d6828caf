from collections.abc import Iterator, Sequence
from typing import Any

from django.db.models import Max, QuerySet
from django.utils.translation import gettext_lazy as _

from core.notices.kinds import Kind
from core.notices.models import Notice
from core.notices.services import compose
from core.staff.models import Person
from quizzes.attempts.blueprints.shortfalls import Outlook
from quizzes.attempts.models import Assignment, Attempt, Quiz


def _quiz_is_not_owed(notices: Sequence[Notice]) -> Iterator[Notice]:
    """They have sat it since, or it has closed, or nothing calls them to it any more."""
    quizzes, readers = {each.record_id for each in notices}, {each.recipient_id for each in notices}
    calls = _calls_to(Quiz.objects.in_use().not_closed().filter(pk__among=quizzes), readers)
    papers = Attempt.objects.finished().filter(quiz__among=quizzes, person__among=readers).order_by()
    sat = {
        (quiz, person): at
        for quiz, person, at in papers.values_list("quiz", "person").annotate(Max("finished_at"))
    }
    for notice in notices:
        asked = notice.record_id, notice.recipient_id
        if asked not in calls or (asked in sat and sat[asked] >= notice.created_at):
            yield notice


def _calls_to(quizzes: QuerySet[Quiz], readers: set[int]) -> set[tuple[int, int]]:
    """Each quiz with each reader who is called to it, by name or by their station or section."""
    assigned = Assignment.objects.filter(quiz__in=quizzes)
    calls: set[tuple[int, int | None, int | None]] = set(assigned.values_list("quiz", "person", "place"))
    posted = (
        Person.objects.in_service()
        .operating()
        .filter(pk__among=readers)
        .values_list("pk", "place", "place__parent")
    )
    return {
        (quiz, reader)
        for quiz in {call[0] for call in calls}
        for reader, *places in posted
        if (quiz, reader, None) in calls or any((quiz, None, place) in calls for place in places)
    }


def _quiz_can_be_filled(notices: Sequence[Notice]) -> list[Notice]:
    named = Quiz.objects.in_use().not_closed().filter(pk__among={each.numbers[1] for each in notices})
    outlook = Outlook()
    short = {quiz.pk for quiz in named.prefetch_related("parts__rule") if outlook.of(quiz)}
    return [each for each in notices if each.numbers[1] not in short]


ASSIGNED = Kind("quiz.assigned", _("You are asked to take “%(quiz)s”."), ends_when=_quiz_is_not_owed)
STARVED = Kind(
    "quiz.starved",
    _("Correction slip %(number)s leaves “%(quiz)s” short of questions. See what it needs."),
    for_officers=True,
    ends_when=_quiz_can_be_filled,
)


def about(quiz: Quiz, kind: Kind, to: list[Person], **details: Any) -> list[Notice]:
    return compose(kind, to, quiz=quiz.title, quiz_hi=quiz.title_hi, **details)
