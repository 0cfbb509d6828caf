"""Who was asked to sit a quiz, and whether they have."""

from typing import Any

from django.db.models import Exists, OuterRef, Q, QuerySet, Subquery

from core.staff.models import Appointment, Person
from quizzes.attempts.blueprints.permissions import staff_under
from quizzes.attempts.models import Assignment, Attempt, Quiz, Sitting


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


def due_for(person: Person) -> list[Quiz]:
    """What the person was asked to sit and still can, and any exam that their own examiner has opened."""
    if person.cadre is None:
        return []
    quizzes = list(_due(person.pk, person.cadre.value, person.place_lineage))
    tried = list(person.attempts.values_list("quiz", flat=True)) if quizzes else []
    return [quiz for quiz in quizzes if quiz.tries is None or tried.count(quiz.pk) < quiz.tries]


def _due(person: int, cadre: str, places: list[int]) -> QuerySet[Quiz]:
    theirs = Attempt.objects.filter(person=person)
    since = theirs.filter(quiz=OuterRef("quiz"), finished_at__gte=OuterRef("at"))
    asked = Assignment.objects.calling(person, places).filter(~Exists(since))
    officers = Appointment.objects.in_force().over_any(places).exclude(person=person)
    sittings = Sitting.objects.open().filter(examiner__in=officers.values("person"))
    sittings = sittings.filter(~Exists(theirs.filter(sitting=OuterRef("pk"))))
    due = Q(pk__in=asked.values("quiz")) | Q(pk__in=sittings.values("quiz"))
    quizzes = Quiz.objects.reaching(person, cadre, places).not_closed().filter(due)
    return quizzes.exclude(pk__in=theirs.in_hand().values("quiz")).prefetch_related("parts")


def in_hand(person: Person) -> list[Attempt]:
    """Exams come first."""
    papers = Attempt.objects.in_hand().filter(person=person, printed=False)
    return sorted(papers.select_related("quiz").defer("paper"), key=lambda paper: not paper.is_exam)
