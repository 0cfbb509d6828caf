"""Exams as evidence for a signer. A quiz never issues or extends anything by itself."""

from collections.abc import Iterable
from datetime import datetime, timedelta

from django.utils.translation import gettext as _

from core.dates import show_day, start_of, today
from core.errors import Refusal
from core.staff.models import Person, Policy
from quizzes.attempts.models.attempt import Attempt, AttemptQuerySet


def _finished_exams() -> AttemptQuerySet:
    return Attempt.objects.exams().finished().for_listing().defer("paper").order_by("-finished_at", "-id")


def _oldest_allowed(days: int) -> datetime:
    return start_of(today() - timedelta(days=days))


def exams_of(person: Person) -> list[Attempt]:
    """Newest first, and the failed ones too."""
    return list(_finished_exams().filter(person=person))


def _recent(people: Iterable[Person], *, passed: bool) -> dict[int, list[Attempt]]:
    found: dict[int, list[Attempt]] = {person.pk: [] for person in people}
    oldest = _oldest_allowed(Policy.current().evidence_days)
    for attempt in _finished_exams().filter(person__in=list(found), finished_at__gte=oldest):
        if attempt.passed == passed:
            found[attempt.person_id].append(attempt)
    return found


def usable_for(people: Iterable[Person]) -> dict[int, list[Attempt]]:
    """By each person's id, the exams that `check` would accept, newest first."""
    return _recent(people, passed=True)


def failed_by(people: Iterable[Person]) -> dict[int, list[Attempt]]:
    """The failures of the same period, which a signer is shown beside the passes."""
    return _recent(people, passed=False)


def check(attempt: Attempt, person: Person, *, field: str = "exam") -> None:
    """Refuses all but a supervised exam that this person passed lately."""
    if attempt.person_id != person.pk:
        message = _("That exam was taken by someone else. Choose one taken by %(person)s.") % {
            "person": person
        }
        raise Refusal("exam_of_another", message, field=field)
    if not attempt.is_exam:
        message = _("Practice is not supervised, so it is not evidence. Choose an exam.")
        raise Refusal("exam_not_supervised", message, field=field)
    # Read again, since it may have been finished or regraded since the caller fetched it.
    exam = _finished_exams().filter(pk=attempt.pk).first()
    if exam is None or not exam.passed:
        raise Refusal(
            "exam_not_passed", _("That exam has not been passed. Choose one that has."), field=field
        )
    days = Policy.current().evidence_days
    if start_of(exam.day) < _oldest_allowed(days):
        message = _("That exam was taken on %(day)s, more than %(days)s days ago. Hold a new one.")
        raise Refusal("exam_too_old", message % {"day": show_day(exam.day), "days": days}, field=field)


def describe(attempt: Attempt) -> str:
    """The same in every language, so that it can be signed."""
    how = ", sat on paper, answers entered by the examiner" if attempt.printed else ""
    return f"{attempt.quiz.title}, {show_day(attempt.day)}, {attempt.percent}%{how} (#{attempt.pk})"
