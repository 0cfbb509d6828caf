"""Who was asked to sit a quiz, and whether they have."""

from typing import Any

from django.db.models import Exists, OuterRef, Q, Subquery

from core.staff.models import Person
from quizzes.attempts.blueprints.permissions import staff_under
from quizzes.attempts.models import Attempt, Quiz


def assigned_to(quiz: Quiz) -> Any:
    """People, each with `asked_at`, their latest call, and `sat`, whether they have finished one since."""
    calls = quiz.assignments.order_by("-at")
    places = calls.exclude(place=None).values("place")
    called = Q(pk__in=calls.exclude(person=None).values("person"))
    called |= Q(place__in=places) | Q(place__parent__in=places)
    theirs = calls.filter(
        Q(person=OuterRef("pk")) | Q(place=OuterRef("place")) | Q(place=OuterRef("place__parent"))
    )
    since = quiz.attempts.filter(person=OuterRef("pk"), finished_at__gte=OuterRef("asked_at"))
    people = quiz.within_reach().filter(called).annotate(asked_at=Subquery(theirs.values("at")[:1]))
    return people.annotate(sat=Exists(since))


def candidates(user: Person, quiz: Quiz) -> Any:
    """Those of the user's staff who were asked, with those yet to sit it first."""
    people = assigned_to(quiz).filter(pk__in=staff_under(user))
    return people.select_related("place").order_by("sat", "name", "id")


def latest_papers(user: Person, quiz: Quiz, people: list[Any]) -> dict[int, Attempt]:
    """By person, from the papers that the user may read."""
    sat = [person.pk for person in people if person.sat]
    papers = Attempt.objects.visible_to(user).finished().filter(quiz=quiz, person__in=sat)
    return {paper.person_id: paper for paper in papers.for_listing().order_by("finished_at")}
