"""One person's paper and their answers."""

from datetime import date, datetime
from typing import Self

from django.db import models
from django.db.models import Q
from django.urls import reverse
from django.utils import timezone

from core.compiled import compiled
from core.dates import day_of, show_day
from core.staff.models import Person
from quizzes.attempts.models import charge, rules
from quizzes.attempts.models.quiz import Quiz
from quizzes.attempts.models.result import Result
from quizzes.attempts.models.sitting import Sitting
from quizzes.bank.fields import ResponseColumn
from quizzes.bank.models import QuestionVersion
from quizzes.rulebook.models import Clause


class AttemptQuerySet(models.QuerySet["Attempt"]):
    def visible_to(self, user: Person) -> Self:
        """Practice is the person's own affair. An exam is part of their record."""
        on_record = Q(sitting__isnull=False, person__in=Person.objects.visible_to(user))
        return self.filter(Q(person=user) | on_record | charge.in_charge_of(user))

    def in_charge_of(self, user: Person) -> Self:
        return self.filter(charge.in_charge_of(user))

    def exams(self) -> Self:
        return self.filter(sitting__isnull=False)

    def finished(self) -> Self:
        return self.filter(finished_at__isnull=False)

    def running(self) -> Self:
        in_time = Q(deadline=None) | Q(deadline__gte=timezone.now() - rules.GRACE)
        return self.filter(in_time, finished_at=None)

    def in_hand(self) -> Self:
        """Running, or an exam to which time can still be added."""
        held = Q(sitting__isnull=False, deadline__gte=timezone.now() - rules.REOPENS_WITHIN)
        in_time = Q(deadline=None) | Q(deadline__gte=timezone.now() - rules.GRACE)
        return self.filter(in_time | held, finished_at=None)

    def overdue(self) -> Self:
        return self.filter(finished_at=None, deadline__lt=timezone.now() - rules.GRACE)

    def abandoned(self) -> Self:
        return self.overdue().filter(Q(sitting=None) | Q(deadline__lt=timezone.now() - rules.REOPENS_WITHIN))

    def for_listing(self) -> Self:
        return self.select_related("quiz", "person", "sitting__examiner").prefetch_related("results")


class Attempt(models.Model):
    quiz = models.ForeignKey(Quiz, models.PROTECT, related_name="attempts")
    person = models.ForeignKey(Person, models.PROTECT, related_name="attempts")
    # Every exam has one, and practice has none.
    sitting = models.ForeignKey(Sitting, models.PROTECT, null=True, blank=True, related_name="attempts")
    started_at = models.DateTimeField()
    deadline = models.DateTimeField(null=True, blank=True)
    finished_at = models.DateTimeField(null=True, blank=True)
    extra_minutes = models.PositiveSmallIntegerField(default=0)
    # Sat on a printed paper. The examiner enters the answers afterwards.
    printed = models.BooleanField(default=False)
    # The quiz's terms as they were at the start.
    pass_mark = models.PositiveSmallIntegerField()
    critical_fails = models.BooleanField()
    # All that the candidate is shown, in both languages. The keys are with the answers.
    paper = models.JSONField()
    # Practice stays out of the ledger, so it has no stored Result.
    practice_score = models.PositiveSmallIntegerField(null=True, blank=True)

    objects = AttemptQuerySet.as_manager()

    class Meta:
        ordering = ["-started_at", "-id"]
        indexes = [models.Index(fields=["deadline"], condition=Q(finished_at=None), name="open_by_deadline")]
        constraints = [
            models.UniqueConstraint(
                fields=["person", "quiz"], condition=Q(finished_at=None), name="one_open_attempt"
            ),
            models.UniqueConstraint(fields=["sitting", "person"], name="one_attempt_in_a_sitting"),
        ]

    def __str__(self) -> str:
        score = "" if self.percent is None else f", {self.percent}%"
        return f"{self.quiz}, {show_day(self.day)}{score}"

    def get_absolute_url(self) -> str:
        return reverse("attempts:attempt", args=[self.pk])

    @property
    def is_exam(self) -> bool:
        return self.sitting_id is not None

    @property
    def is_overdue(self) -> bool:
        return self.finished_at is None and rules.is_late(self.deadline, timezone.now())

    @property
    def held_until(self) -> datetime | None:
        """When an exam that has run out stops waiting for added time. Empty if it is not waiting."""
        if not (self.is_exam and self.deadline and self.is_overdue):
            return None
        end = self.deadline + rules.REOPENS_WITHIN
        return end if timezone.now() <= end else None

    @property
    def is_abandoned(self) -> bool:
        return self.is_overdue and not self.held_until

    @property
    def day(self) -> date:
        return day_of(self.finished_at or self.started_at)

    @property
    def result(self) -> Result | None:
        """The latest, since a regrade is a later one. That of practice is worked out, and never saved."""
        if self.practice_score is None:
            return max(self.results.all(), key=lambda result: result.pk, default=None)
        score, out_of = self.practice_score, len(self.paper)
        return Result(score=score, out_of=out_of, passed=rules.passes(score, out_of, self.pass_mark))

    @property
    def percent(self) -> int | None:
        return result.percent if (result := self.result) else None

    @property
    def passed(self) -> bool:
        return result.passed if (result := self.result) else False


@compiled
def unfinished_by(person: int) -> models.QuerySet[Attempt]:
    """At most one for each quiz. Its time may have run out."""
    return Attempt.objects.filter(person=person, finished_at=None).defer("paper")


class Answer(models.Model):
    """One place on a paper. Its row is made at the start, so that saving is a single guarded UPDATE."""

    attempt = models.ForeignKey(Attempt, models.PROTECT, related_name="answers", db_index=False)
    position = models.PositiveSmallIntegerField()
    version = models.ForeignKey(
        QuestionVersion, models.PROTECT, null=True, blank=True, related_name="answers"
    )
    scenario = models.CharField(max_length=60, blank=True)
    clause = models.ForeignKey(Clause, models.PROTECT, null=True, blank=True, related_name="+")
    safety_critical = models.BooleanField(default=False)
    key = models.JSONField()
    explanation = models.JSONField()
    response = ResponseColumn(null=True, blank=True)
    # A save counts only if its number is higher, so a late retry never wins.
    sequence = models.PositiveBigIntegerField(default=0)
    flagged = models.BooleanField(default=False)
    # What arrived after the deadline: kept, and not counted.
    late_response = ResponseColumn(null=True, blank=True)
    # The question proved faulty, so it counts neither for nor against.
    voided = models.BooleanField(default=False)
    # Empty until the paper is finished.
    mark = models.PositiveSmallIntegerField(null=True, blank=True)

    class Meta:
        ordering = ["position"]
        constraints = [
            models.UniqueConstraint(fields=["attempt", "position"], name="one_answer_in_a_position"),
            models.CheckConstraint(
                condition=Q(version__isnull=False, scenario="") | Q(version=None, scenario__gt=""),
                name="answer_to_question_or_scenario",
            ),
        ]

    def __str__(self) -> str:
        return f"{self.attempt_id}/{self.position}"
