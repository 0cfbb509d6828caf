import secrets
from random import SystemRandom

from django.db import transaction
from django.db.models import Count, Exists, JSONField, OuterRef, Q, Value
from django.utils import timezone
from django.utils.translation import gettext as _

from core.errors import Refusal
from core.staff.authority import refusal_of
from core.staff.models import Person
from core.staff.posts import CADRE_OF, Cadre
from quizzes.attempts.blueprints.progress import assigned_to
from quizzes.attempts.drawing import draw
from quizzes.attempts.models import Attempt, LateDecision, PrintedPaper, Quiz, Sitting
from quizzes.attempts.models.attempt import AttemptQuerySet
from quizzes.attempts.models.sitting import SittingQuerySet
from quizzes.attempts.models.supervision import undecided_answers
from quizzes.attempts.permissions import candidates_of, check_can_supervise, check_window
from quizzes.attempts.supervising.permissions import check_own_sitting


@transaction.atomic
def open_sitting(*, actor: Person, quiz: Quiz) -> Sitting:
    """An examiner who already has one open for this exam gets that one."""
    check_can_supervise(actor, quiz)
    check_window(quiz)
    _check_bank_fills(quiz, _cadres_expected(actor, quiz))
    theirs = Sitting.objects.filter(quiz=quiz, examiner=actor)
    if (unclosed := theirs.filter(closed_at=None).first()) and not unclosed.is_open:
        close_sitting(actor=actor, sitting=unclosed)
    details = {"code": unused_code(quiz), "opened_at": timezone.now()}
    return Sitting.objects.get_or_create(quiz=quiz, examiner=actor, closed_at=None, defaults=details)[0]


def _cadres_expected(examiner: Person, quiz: Quiz) -> list[Cadre]:
    """Of those who may sit it under this examiner. While there are none, station staff are expected."""
    if quiz.cadre:
        return [Cadre(quiz.cadre)]
    people = candidates_of(examiner, quiz)
    if quiz.assigned_only:
        people = people.filter(pk__in=assigned_to(quiz).values("pk"))
    found = {CADRE_OF[post] for post in people.order_by().values_list("post", flat=True).distinct()}
    return [cadre for cadre in Cadre if cadre in found] or [Cadre.SM, Cadre.MTS]


def _check_bank_fills(quiz: Quiz, cadres: list[Cadre]) -> None:
    """A trial draw for each, so that the examiner learns of a gap in the bank before the candidates do."""
    short = {cadre: refusal for cadre in cadres if (refusal := refusal_of(draw, quiz, cadre, SystemRandom()))}
    if len(short) == len(cadres):
        raise short[cadres[0]]
    if short:
        message = _(
            "Too few questions are approved to fill this exam for %(cadres)s. "
            "Ask an instructor or principal to approve more, or set it for one cadre."
        )
        raise Refusal("too_few_questions", message % {"cadres": ", ".join(str(each.label) for each in short)})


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


def unused_code(quiz: Quiz) -> str:
    while True:
        code = f"{secrets.randbelow(10**8):08}"
        if not quiz.sittings.filter(code=code).exists():
            return code


def close_sitting(*, actor: Person, sitting: Sitting) -> Sitting:
    """Withdraws the code. Papers already started run to their own deadlines."""
    check_own_sitting(actor, sitting)
    Sitting.objects.filter(pk=sitting.pk, closed_at=None).update(
        closed_at=min(timezone.now(), sitting.ends_at)
    )
    sitting.refresh_from_db()
    return sitting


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
