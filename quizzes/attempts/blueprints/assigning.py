"""Asking staff to sit a quiz."""

from collections.abc import Iterable
from datetime import datetime

from django.db.models import Exists, OuterRef, Q
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _

from core.audit import ledger
from core.errors import Forbidden, Refusal
from core.notices.services import deliver
from core.staff.authority import require_anywhere
from core.staff.models import Person, Place
from quizzes.attempts.blueprints import notices
from quizzes.attempts.blueprints.permissions import check_assign, is_of_institute, places_for, staff_under
from quizzes.attempts.blueprints.progress import assigned_to
from quizzes.attempts.models import SETTERS, Assignment, Quiz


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
            message = _("This quiz is for another cadre or section than that of %(person)s.")
            raise Refusal("out_of_reach", message % {"person": person}, field="people")
    if outside := set(places) - set(places_for(actor, quiz)):
        message = _("You cannot assign this quiz to %(place)s. Choose one of your stations or sections.")
        raise Forbidden("not_your_place", message % {"place": outside.pop()}, field="places")


def check_take_back(actor: Person, assignment: Assignment) -> None:
    require_anywhere(actor, *SETTERS)
    if actor.pk not in (assignment.by_id, assignment.quiz.owner_id) and not is_of_institute(actor):
        message = _("Only whoever assigned it, an instructor or a principal can take it back.")
        raise Forbidden("not_your_assignment", message)


def take_back(*, actor: Person, assignment: Assignment) -> None:
    check_take_back(actor, assignment)
    assignment.delete()
