"""Choosing the questions for one paper."""

from random import Random

from django.utils.translation import gettext as _

from core.dates import today
from core.errors import Refusal
from quizzes.attempts.models import Quiz
from quizzes.bank.models import QuestionVersion


def draw(quiz: Quiz, cadre: str | None, chance: Random) -> list[QuestionVersion]:
    """With no cadre, any question may come."""
    drawable = QuestionVersion.objects.drawable_on(today(), for_exam=quiz.is_exam)
    rows = drawable.values_list(
        "pk", "cadres", "clause__version__rule", "clause__version__rule__book__in_exams"
    )
    pool = {
        pk: (rule, not (quiz.is_exam and in_exams is False))
        for pk, cadres, rule, in_exams in rows
        if not (cadre and cadres) or cadre in cadres
    }
    chosen: list[int] = []
    # Parts that name a rule go first, so that a part for any rule cannot use up their questions.
    for part in sorted(quiz.parts.all(), key=lambda part: part.rule_id is None):
        fitting = [
            pk
            for pk, (rule, comes_unnamed) in pool.items()
            if pk not in chosen and (rule == part.rule_id if part.rule_id else comes_unnamed)
        ]
        if len(fitting) < part.questions:
            raise _too_few(quiz)
        chosen += chance.sample(fitting, part.questions)
    if not chosen:
        raise _too_few(quiz)
    versions = QuestionVersion.objects.in_bulk(chosen)
    return [versions[pk] for pk in chance.sample(chosen, len(chosen))]


def _too_few(quiz: Quiz) -> Refusal:
    if quiz.is_exam:
        message = _(
            "Too few questions are approved for this exam. Ask an instructor or principal to approve them."
        )
    else:
        message = _("There are too few questions for this quiz. Tell an instructor.")
    return Refusal("too_few_questions", message)
