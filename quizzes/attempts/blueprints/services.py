"""Setting, changing and withdrawing a quiz. An exam's terms enter the ledger each time."""

from dataclasses import replace
from typing import Any

from django.utils import timezone
from django.utils.translation import gettext as _

from core.audit import ledger
from core.audit.hashing import canonical
from core.errors import Refusal
from core.staff.authority import require_anywhere
from core.staff.models import Person
from quizzes.attempts.blueprints.permissions import check_edit, fixed_terms, is_of_institute
from quizzes.attempts.blueprints.terms import Terms
from quizzes.attempts.models import SETTERS, BlueprintAct, Quiz, QuizPart


@ledger.writing()
def create(*, actor: Person, terms: Terms) -> Quiz:
    require_anywhere(actor, *SETTERS)
    return _save(Quiz(owner=actor, local=not is_of_institute(actor)), terms, "exam.set", actor)


def copy(*, actor: Person, quiz: Quiz, **changes: Any) -> Quiz:
    """The copy is the actor's own, and has no assignments."""
    return create(actor=actor, terms=replace(terms_for_copy(quiz), **changes))


def terms_for_copy(quiz: Quiz) -> Terms:
    return replace(Terms.of(quiz), opens_at=None, closes_at=None, assigned_only=True)


@ledger.writing()
def edit(*, actor: Person, quiz: Quiz, **changes: Any) -> Quiz:
    """`changes` are any of the fields of `Terms`."""
    quiz = Quiz.objects.get(pk=quiz.pk)
    check_edit(actor, quiz)
    before = Terms.of(quiz)
    terms = replace(before, **changes)
    for name in fixed_terms(quiz):
        if getattr(terms, name) != getattr(before, name):
            raise Refusal(
                "term_fixed", _("This can no longer be changed. Copy the quiz instead."), field=name
            )
    return quiz if terms == before else _save(quiz, terms, "exam.changed", actor)


@ledger.writing()
def withdraw(*, actor: Person, quiz: Quiz) -> Quiz:
    """No new paper can start. Those in hand run on, and results stay."""
    quiz = Quiz.objects.get(pk=quiz.pk)
    check_edit(actor, quiz)
    quiz.withdrawn_at = timezone.now()
    quiz.save(update_fields=["withdrawn_at"])
    _record(quiz, "exam.withdrawn", actor)
    return quiz


def _save(quiz: Quiz, terms: Terms, action: str, actor: Person) -> Quiz:
    terms.check()
    for name, value in terms.columns.items():
        setattr(quiz, name, value)
    quiz.save()
    quiz.parts.all().delete()
    QuizPart.objects.bulk_create(QuizPart(quiz=quiz, **vars(part)) for part in terms.parts)
    _record(quiz, action, actor)
    return quiz


def _record(quiz: Quiz, action: str, actor: Person) -> None:
    if quiz.is_exam:
        parts = list(quiz.parts.values("rule__reference", "questions", "scenarios"))
        content = canonical({**Terms.of(quiz).columns, "parts": parts})
        ledger.save(BlueprintAct(quiz=quiz, by=actor, at=timezone.now(), content=content), action, actor)
