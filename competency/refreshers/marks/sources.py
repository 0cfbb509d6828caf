"""Marks that fill in by themselves. They are read afresh, so they follow a regrade or a void."""

from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Iterator
from dataclasses import dataclass
from datetime import date, datetime

from competency.refreshers.models import Course, KindPaper
from competency.refreshers.rules import PaperMode
from core.dates import start_of
from quizzes.attempts.models import Attempt


@dataclass(frozen=True)
class Sat:
    """One exam, or one observed assessment."""

    person_id: int
    at: datetime
    score: int
    out_of: int
    failed_critical: bool
    exam: int | None = None
    assessment: int | None = None


# Takes a checklist's id, people's ids and the first day. It gives the oldest first, and none that is voided.
Assessments = Callable[[int, Collection[int], date], Iterable[Sat]]
_assessments: list[Assessments] = []


def register(assessments: Assessments) -> None:
    """For oversight, which lies above."""
    _assessments[:] = [assessments]


def papers_of(course: Course) -> list[KindPaper]:
    return list(course.kind.papers.all()) if course.kind else []


def exam_of(course: Course, paper: KindPaper, papers: list[KindPaper]) -> int | None:
    """An exam assigned to the course fills the first written paper, unless it is some paper's own."""
    first = next((each for each in papers if each.mode == PaperMode.WRITTEN and not each.checklist), None)
    if paper == first and course.exam_id and all(each.exam_id != course.exam_id for each in papers):
        return course.exam_id
    return paper.exam_id


def sat_by(
    people: Collection[int], course: Course, paper: KindPaper, papers: list[KindPaper]
) -> dict[int, list[Sat]]:
    """By person, the oldest first, since the course began."""
    found: Iterable[Sat] = ()
    if exam := exam_of(course, paper, papers):
        found = _exams({exam, paper.exam_id or exam}, people, course.first_day)
    elif paper.checklist:
        found = _assessments[0](paper.checklist, people, course.first_day)
    by_person = defaultdict(list)
    for each in found:
        if each.out_of:
            by_person[each.person_id].append(each)
    return by_person


def _exams(quizzes: set[int], people: Collection[int], since: date) -> Iterator[Sat]:
    sat = Attempt.objects.exams().filter(
        quiz__in=quizzes, person__in=people, finished_at__gte=start_of(since)
    )
    for each in sat.defer("paper").prefetch_related("results").order_by("finished_at", "pk"):
        if (result := each.result) and each.finished_at:
            yield Sat(
                each.person_id, each.finished_at, result.score, result.out_of, result.failed_critical, each.pk
            )
