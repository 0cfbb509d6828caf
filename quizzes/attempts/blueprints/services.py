"""Setting, changing, withdrawing and assigning a quiz. An exam's terms enter the ledger each time."""

from collections.abc import Iterable
from dataclasses import replace
from datetime import datetime
from typing import Any

from django.db.models import Exists, OuterRef, Q
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _

from core.audit import ledger
from core.audit.hashing import canonical
from core.errors import Forbidden, Refusal
from core.notices.services import deliver
from core.staff.authority import require_anywhere
from core.staff.models import Person, Place
from quizzes.attempts.blueprints import notices
from quizzes.attempts.blueprints.permissions import (
    check_assign,
    check_edit,
    check_take_back,
    fixed_terms,
    is_of_institute,
    places_for,
    staff_under,
)
from quizzes.attempts.blueprints.queries import assigned_to
from quizzes.attempts.blueprints.terms import Terms
from quizzes.attempts.models import SETTERS, Assignment, BlueprintAct, Quiz, QuizPart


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
                "term_fixed", _("This can no longer be changed. Copy the test instead."), field=name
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


@ledger.writing()
def assign(*, actor: Person, quiz: Quiz, people: Iterable[Person] = (), places: Iterable[Place] = ()) -> int:
    """Gives the number of staff told. Whoever is already due to sit it is not told again.

    A person who has sat it since they were last asked is asked afresh.
    """
    quiz, people, places = Quiz.objects.get(pk=quiz.pk), list(people), list(places)
    check_assign(actor, quiz)
    _check_reach(actor, quiz, people, places)
    due = assigned_to(quiz).filter(sat=False)
    already_due, now = set(due.values_list("pk", flat=True)), timezone.now()
    _call(actor, quiz, people, places, now)
    to = [person for person in due.only("language") if person.pk not in already_due]
    event = f"{quiz.pk}/{now.timestamp()}"
    deliver(notices.about(quiz, notices.ASSIGNED, to, event=event, link=reverse("attempts:index")))
    return len(to)


def _call(actor: Person, quiz: Quiz, people: list[Person], places: list[Place], now: datetime) -> None:
    answered = quiz.attempts.filter(person=OuterRef("person"), finished_at__gte=OuterRef("at"))
    quiz.assignments.filter(Exists(answered), person__in=people).delete()
    calls = [Assignment(quiz=quiz, person=person, by=actor, at=now) for person in people]
    calls += [Assignment(quiz=quiz, place=place, by=actor, at=now) for place in places]
    Assignment.objects.bulk_create(calls, ignore_conflicts=True)


def _check_reach(actor: Person, quiz: Quiz, people: list[Person], places: list[Place]) -> None:
    if not (people or places):
        raise Refusal("nobody_chosen", _("Choose a person, a station or a section."))
    named = Q(pk__in=[person.pk for person in people])
    under, fitting = set(staff_under(actor).filter(named)), set(quiz.within_reach().filter(named))
    for person in people:
        if person not in under:
            message = _("%(person)s is not one of your operating staff.")
            raise Forbidden("not_your_staff", message % {"person": person}, field="people")
        if person not in fitting:
            message = _("This test is for another cadre or section than that of %(person)s.")
            raise Refusal("out_of_reach", message % {"person": person}, field="people")
    if outside := set(places) - set(places_for(actor, quiz)):
        message = _("You cannot assign this test to %(place)s. Choose one of your stations or sections.")
        raise Forbidden("not_your_place", message % {"place": outside.pop()}, field="places")


def take_back(*, actor: Person, assignment: Assignment) -> None:
    check_take_back(actor, assignment)
    assignment.delete()
