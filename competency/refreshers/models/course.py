from datetime import date
from typing import Self

from django.db import models
from django.db.models import Count, F, Q
from django.urls import reverse

from competency.refreshers.models.calendar import Calendar
from competency.refreshers.models.kind import CourseKind
from competency.refreshers.rules import INTO_CADRE, SEATED, Award, Purpose, Stage, State, stage_of
from core.audit.models import Ledgered
from core.dates import DAY, show_day, today
from core.staff.models import Person, Place, Signature
from core.staff.posts import Cadre
from quizzes.attempts.models import Attempt, Quiz


def gives_certificate(path: str = "") -> Q:
    """For rows whose course is reached by `path`, such as `course__`."""
    return Q(**{f"{path}kind": None}) | Q(**{f"{path}kind__gives": Award.CERTIFICATE})


def is_refresher(path: str = "") -> Q:
    """`Course.is_refresher`, likewise."""
    terms = {f"{path}kind__purpose": Purpose.REFRESHER, f"{path}kind__gives": Award.CERTIFICATE}
    return Q(**{f"{path}kind": None}) | Q(**terms)


class CourseQuerySet(models.QuerySet["Course"]):
    def visible_to(self, user: Person) -> Self:
        """The calendar is no secret. Who is on a course is scoped by `Booking`."""
        return self.all()

    def refreshers(self) -> Self:
        return self.filter(is_refresher())

    def certifying(self) -> Self:
        return self.filter(gives_certificate())

    def unfinished(self) -> Self:
        return self.filter(cancelled=False, results_at=None)

    def bookable(self) -> Self:
        return self.unfinished().filter(first_day__gte=today())

    def terms_open(self) -> Self:
        """Those whose kind may still change. One that was put off may already have marks."""
        return self.unfinished().filter(first_day__gt=today()).exclude(bookings__marks__isnull=False)

    def awaiting_results(self) -> Self:
        seated = Course.objects.filter(bookings__state=State.BOOKED).values("pk")
        return self.unfinished().filter(last_day__lte=today(), pk__in=seated)

    def with_counts(self) -> Self:
        return self.annotate(
            taken=Count("bookings", filter=Q(bookings__state__in=SEATED)),
            waiting=Count("bookings", filter=Q(bookings__state=State.WAITING)),
        ).order_by("first_day", "id")


class Course(Ledgered):
    """It is cancelled, never deleted."""

    institute = models.ForeignKey(Place, models.PROTECT, related_name="courses")
    # Empty for a plain refresher, which has no papers: the principal gives each result.
    kind = models.ForeignKey(CourseKind, models.PROTECT, null=True, blank=True, related_name="courses")
    calendar = models.ForeignKey(Calendar, models.PROTECT, null=True, blank=True, related_name="courses")
    cadre = models.CharField(max_length=20, choices=Cadre)
    first_day = models.DateField(db_index=True)
    last_day = models.DateField()
    seats = models.PositiveSmallIntegerField()
    # The exam last assigned to its trainees.
    exam = models.ForeignKey(Quiz, models.PROTECT, null=True, blank=True, related_name="courses")
    cancelled = models.BooleanField(default=False)
    cancelled_because = models.TextField(blank=True)
    results_at = models.DateTimeField(null=True, blank=True)
    signature = models.ForeignKey(Signature, models.PROTECT, null=True, blank=True, related_name="+")

    objects = CourseQuerySet.as_manager()

    # Set by `with_counts`.
    taken: int
    waiting: int

    class Meta:
        ordering = ["first_day", "id"]
        constraints = [
            models.CheckConstraint(condition=Q(last_day__gte=F("first_day")), name="course_ends_after_start"),
            models.CheckConstraint(condition=Q(seats__gt=0), name="course_has_seats"),
            models.CheckConstraint(
                condition=Q(results_at=None, signature=None)
                | Q(results_at__isnull=False, signature__isnull=False, cancelled=False),
                name="course_results_are_signed",
            ),
        ]

    def __str__(self) -> str:
        return f"{self.kind or self.get_cadre_display()}, {self.dates}"

    def get_absolute_url(self) -> str:
        return reverse("refreshers:course", args=[self.pk])

    def is_examined_by(self, sitting: Attempt) -> bool:
        """Its own exam, sat since it began. With none assigned, any exam sat on one of its days."""
        if self.exam_id:
            return sitting.quiz_id == self.exam_id and sitting.day >= self.first_day
        return self.first_day <= sitting.day <= self.last_day

    def rules_out(self, other: "Course") -> bool:
        """Nobody is nominated for two courses that share a day, or that give the same thing."""
        if self.first_day <= other.last_day and other.first_day <= self.last_day:
            return True
        return self.serves_as(other)

    def serves_as(self, other: "Course") -> bool:
        if self.gives == other.gives == Award.CERTIFICATE:
            return self.cadre == other.cadre
        return bool(self.kind and other.kind and self.kind.name == other.kind.name)

    @property
    def purpose(self) -> Purpose:
        return Purpose(self.kind.purpose) if self.kind else Purpose.REFRESHER

    @property
    def gives(self) -> Award:
        return Award(self.kind.gives) if self.kind else Award.CERTIFICATE

    @property
    def is_refresher(self) -> bool:
        """The course of SR 93(1)/1. Only a failure on such a one bars a local extension."""
        return self.purpose == Purpose.REFRESHER and self.gives == Award.CERTIFICATE

    @property
    def leads_into_cadre(self) -> bool:
        return self.purpose in INTO_CADRE

    @property
    def name(self) -> str:
        return str(self.kind or f"{self.purpose.label} · {self.get_cadre_display()}")

    @property
    def dates(self) -> str:
        return f"{show_day(self.first_day)} – {show_day(self.last_day)}"

    @property
    def days(self) -> list[date]:
        return [self.first_day + DAY * n for n in range((self.last_day - self.first_day).days + 1)]

    @property
    def stage(self) -> Stage:
        if self.cancelled:
            return Stage.CANCELLED
        return Stage.FINISHED if self.results_at else stage_of(self.first_day, self.last_day, today())

    @property
    def free(self) -> int:
        """Needs `with_counts`."""
        return self.seats - self.taken
