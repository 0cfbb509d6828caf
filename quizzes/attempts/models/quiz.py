"""What is set, and for whom."""

from typing import Self

from django.db import models
from django.db.models import F, Q
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from core.audit.models import AppendOnly
from core.compiled import compiled, first
from core.staff.models import Appointment, Person, Place
from core.staff.models.appointment import AppointmentQuerySet
from core.staff.models.person import PersonQuerySet
from core.staff.posts import Cadre
from core.staff.roles import Role
from quizzes.rulebook.models import EDITORS, Rule, Titled

EXAMINERS = (Role.TI, Role.SNT, Role.INSTRUCTOR, Role.PRINCIPAL)
SETTERS = (*EDITORS, Role.TI)


class Mode(models.TextChoices):
    PRACTICE = "practice", _("Practice")
    EXAM = "exam", _("Exam")


class Review(models.TextChoices):
    """When a candidate may see the right answers."""

    ON_FINISHING = "on_finishing", _("On finishing")
    AFTER_SITTING = "after_sitting", _("When the exam session is over")
    NEVER = "never", _("Never")


class QuizQuerySet(models.QuerySet["Quiz"]):
    def in_use(self) -> Self:
        return self.filter(withdrawn_at=None)

    def not_closed(self) -> Self:
        return self.filter(Q(closes_at=None) | Q(closes_at__gt=timezone.now()))

    def search(self, text: str) -> Self:
        return self.filter(Q(title__mentions=text) | Q(title_hi__mentions=text))

    def set_for(self, person: Person) -> Self:
        return self.reaching(*_standpoint(person))

    def reaching(self, person: int, cadre: str, places: list[int]) -> Self:
        return self.filter(_reaches(person, cadre, places))

    def visible_to(self, user: Person) -> Self:
        if user.holds(*EDITORS):
            return self.all()
        # A paper in hand outlasts any change to its quiz.
        seen = _reaches(*_standpoint(user)) | Q(pk__in=user.attempts.filter(finished_at=None).values("quiz"))
        if user.holds(*EXAMINERS):
            theirs = _inspectors().filter(place__within=user.place_ids(*EXAMINERS))
            seen |= Q(local=False) | Q(owner=user) | Q(owner__in=theirs.values("person"))
        return self.filter(seen)


def _inspectors() -> AppointmentQuerySet:
    return Appointment.objects.in_force().filter(role=Role.TI)


def _standpoint(person: Person) -> tuple[int, str, list[int]]:
    return person.pk, person.cadre or "", person.place_lineage


def _reaches(person: int, cadre: str, places: list[int]) -> Q:
    assigned = Assignment.objects.filter(_calls(person, places)).values("quiz")
    inspectors = _inspectors().over_any(places).values("person")
    return (
        Q(withdrawn_at=None, cadre__in=["", cadre])
        & (Q(assigned_only=False) | Q(pk__in=assigned))
        & (Q(local=False) | Q(owner__in=inspectors))
    )


def _calls(person: int, places: list[int]) -> Q:
    return Q(person=person) | Q(place__among=places)


def quiz_set_for(person: Person, pk: int) -> "Quiz | None":
    if quiz := first(_reaching(pk, *_standpoint(person))):
        quiz.found_for = person.pk
    return quiz


@compiled
def _reaching(pk: int, person: int, cadre: str, places: list[int]) -> "models.QuerySet[Quiz]":
    return Quiz.objects.reaching(person, cadre, places).filter(pk=pk).order_by()


class Quiz(Titled):
    # Names a shipped quiz from one release to the next.
    key = models.CharField(max_length=80, blank=True)
    mode = models.CharField(max_length=8, choices=Mode)
    # Empty for every cadre. Each candidate is then asked their own cadre's questions.
    cadre = models.CharField(max_length=20, choices=Cadre, blank=True)
    # Each of these four is empty for no limit.
    minutes = models.PositiveSmallIntegerField(null=True, blank=True)
    tries = models.PositiveSmallIntegerField(null=True, blank=True)
    opens_at = models.DateTimeField(null=True, blank=True)
    closes_at = models.DateTimeField(null=True, blank=True)
    pass_mark = models.PositiveSmallIntegerField(default=60)
    # In per cent: the least share of each paper that is scenarios, or questions for exams only.
    exam_only_share = models.PositiveSmallIntegerField(default=0)
    critical_fails = models.BooleanField(default=False)
    review = models.CharField(max_length=15, choices=Review, default=Review.ON_FINISHING)
    # Otherwise anyone of its cadre may sit it, assigned or not.
    assigned_only = models.BooleanField(default=False)
    # Empty for a shipped quiz.
    owner = models.ForeignKey(Person, models.PROTECT, null=True, blank=True, related_name="+")
    # Set by a TI, so it reaches only the staff who are under that TI on the day.
    local = models.BooleanField(default=False)
    withdrawn_at = models.DateTimeField(null=True, blank=True)

    objects = QuizQuerySet.as_manager()
    # Not stored: whom it was set for as it was read, so that one request does not ask twice.
    found_for: int | None = None

    class Meta:
        ordering = ["id"]
        constraints = [
            models.UniqueConstraint(fields=["key"], condition=~Q(key=""), name="quiz_key_once"),
            models.CheckConstraint(condition=Q(pass_mark__lte=100), name="pass_mark_is_a_percentage"),
            models.CheckConstraint(condition=Q(opens_at__lt=F("closes_at")), name="quiz_opens_first"),
            models.CheckConstraint(
                condition=Q(mode=Mode.PRACTICE) | Q(minutes__isnull=False), name="exam_is_timed"
            ),
        ]

    def get_absolute_url(self) -> str:
        return reverse("attempts:start", args=[self.pk])

    @property
    def is_exam(self) -> bool:
        return self.mode == Mode.EXAM

    @property
    def length(self) -> int:
        return sum(part.questions + part.scenarios for part in self.parts.all())

    @property
    def awaits_assigning(self) -> bool:
        return self.assigned_only and not self.withdrawn_at and not self.assignments.exists()

    @property
    def blueprint_url(self) -> str:
        return reverse("attempts:blueprint", args=[self.pk])

    def within_reach(self) -> PersonQuerySet:
        """The staff to whom it can be assigned."""
        people = Person.objects.in_service().operating()
        if self.local and self.owner:
            people = people.filter(place__within=self.owner.place_ids(Role.TI))
        return people.of_cadre(self.cadre) if self.cadre else people


class QuizPart(models.Model):
    quiz = models.ForeignKey(Quiz, models.CASCADE, related_name="parts")
    # Empty for any rule.
    rule = models.ForeignKey(Rule, models.PROTECT, null=True, blank=True, related_name="+")
    questions = models.PositiveSmallIntegerField(default=0)
    scenarios = models.PositiveSmallIntegerField(default=0)

    class Meta:
        ordering = ["id"]

    def __str__(self) -> str:
        return f"{self.quiz}: {self.rule or '*'}"


class BlueprintAct(AppendOnly):
    """Who set, changed or withdrew an exam, with its terms as they then stood."""

    quiz = models.ForeignKey(Quiz, models.PROTECT, related_name="acts")
    by = models.ForeignKey(Person, models.PROTECT, related_name="+")
    at = models.DateTimeField()
    content = models.TextField()

    def __str__(self) -> str:
        return f"{self.quiz}: {self.by}"


class AssignmentQuerySet(models.QuerySet["Assignment"]):
    def calling(self, person: int, places: list[int]) -> Self:
        return self.filter(_calls(person, places))

    def visible_to(self, user: Person) -> Self:
        if user.holds(*EDITORS):
            return self.all()
        places = Place.objects.under(user, Role.TI)
        return self.filter(Q(place__in=places) | Q(person__place__in=places))


class Assignment(models.Model):
    """A call to sit a quiz. One to a place is to whoever is posted there on the day."""

    quiz = models.ForeignKey(Quiz, models.CASCADE, related_name="assignments")
    person = models.ForeignKey(Person, models.PROTECT, null=True, blank=True, related_name="+")
    place = models.ForeignKey(Place, models.PROTECT, null=True, blank=True, related_name="+")
    by = models.ForeignKey(Person, models.PROTECT, related_name="+")
    # Only a paper finished after this answers the call.
    at = models.DateTimeField()

    objects = AssignmentQuerySet.as_manager()

    class Meta:
        ordering = ["id"]
        constraints = [
            models.CheckConstraint(
                condition=Q(person=None, place__isnull=False) | Q(person__isnull=False, place=None),
                name="assigned_to_person_or_place",
            ),
            models.UniqueConstraint(fields=["quiz", "person"], name="person_assigned_once"),
            models.UniqueConstraint(fields=["quiz", "place"], name="place_assigned_once"),
        ]

    def __str__(self) -> str:
        return f"{self.quiz}: {self.person or self.place}"
