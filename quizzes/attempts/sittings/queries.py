from django.db.models import Count, Exists, JSONField, OuterRef, Q, Value

from core.staff.models import Person
from quizzes.attempts.models import Attempt, LateDecision, PrintedPaper, Sitting
from quizzes.attempts.models.attempt import AttemptQuerySet
from quizzes.attempts.models.sitting import SittingQuerySet
from quizzes.attempts.models.supervision import undecided_answers


def within_charge_of(user: Person) -> SittingQuerySet:
    """The user's own sittings, and those in which they have taken over a paper."""
    return Sitting.objects.filter(
        Q(examiner=user)
        | Exists(Attempt.objects.in_charge_of(user).filter(sitting=OuterRef("pk")))
        | Exists(PrintedPaper.objects.visible_to(user).filter(sitting=OuterRef("pk")))
    )


def to_attend_to(user: Person) -> SittingQuerySet:
    """The user's own sittings, and those in which a paper that they have taken over is not yet marked."""
    online = Attempt.objects.in_charge_of(user).filter(finished_at=None)
    on_paper = PrintedPaper.objects.visible_to(user).waiting()
    return Sitting.objects.filter(
        Q(examiner=user) | Q(pk__in=online.values("sitting")) | Q(pk__in=on_paper.values("sitting"))
    )


def with_progress(attempts: AttemptQuerySet) -> AttemptQuerySet:
    """How far each candidate has got. It says nothing of whether their answers are right."""
    return (
        attempts.for_listing()
        .defer("paper")
        .annotate(
            questions=Count("answers"),
            # An answer that was wiped may be stored as JSON's null, which SQL would count.
            saved=Count("answers__response")
            - Count("answers", filter=Q(answers__response=Value(None, JSONField()))),
            late_waiting=Exists(undecided_answers().filter(attempt=OuterRef("pk"))),
            late_decided=Exists(LateDecision.objects.filter(answer__attempt=OuterRef("pk"))),
        )
        .order_by("person__name", "id")
    )


def late_papers_for(examiner: Person) -> AttemptQuerySet:
    """The papers in the examiner's charge that have late answers to decide, oldest first."""
    papers = Attempt.objects.in_charge_of(examiner).filter(pk__in=undecided_answers().values("attempt"))
    return papers.select_related("quiz", "person").order_by("deadline", "id")
