from datetime import date
from typing import Self

from django.db import models
from django.db.models import F, Max, Q
from django.utils import timezone

from competency.refreshers.models.course import Course, gives_certificate, is_refresher
from competency.refreshers.rules import LIVE, Award, State
from core.audit.models import Ledgered
from core.staff.models import Person
from core.staff.roles import Role
from quizzes.attempts.models import Result as Marking


class BookingQuerySet(models.QuerySet["Booking"]):
    def visible_to(self, user: Person) -> Self:
        taught = Q(course__institute__in=[pk for pk in user.place_ids(Role.INSTRUCTOR) if pk])
        return self.filter(Q(person__in=Person.objects.visible_to(user)) | taught)

    def upcoming(self) -> Self:
        """Holding a seat on a course whose results are not in."""
        return self.filter(state=State.BOOKED)

    def renewing(self) -> Self:
        """On a course whose pass gives the certificate of the trainee's present cadre."""
        return self.filter(gives_certificate("course__"), course__cadre=F("person__standing__cadre"))

    def failed_refreshers(self) -> Self:
        return self.filter(is_refresher("course__"), state=State.FAILED)

    def waiting(self) -> Self:
        return self.filter(state=State.WAITING)

    def live(self) -> Self:
        """Holding a seat, or waiting for one."""
        return self.filter(state__in=LIVE)

    def with_resit_day(self) -> Self:
        return self.annotate(
            resit_on=Max("resits__day", filter=Q(resits__cancelled=False, resits__result=None))
        )


class Booking(Ledgered):
    """One nomination. The waiting list runs in the order of nomination."""

    course = models.ForeignKey(Course, models.PROTECT, related_name="bookings")
    person = models.ForeignKey(Person, models.PROTECT, related_name="bookings")
    state = models.CharField(max_length=10, choices=State, default=State.BOOKED)
    nominated_by = models.ForeignKey(Person, models.PROTECT, null=True, blank=True, related_name="+")
    nominated_at = models.DateTimeField(default=timezone.now)

    objects = BookingQuerySet.as_manager()

    # Set by `with_resit_day`: the day of a resit that is neither signed nor cancelled.
    resit_on: date | None
    # Set by `queries.bookings_on`.
    place_in_line: int | None
    outcome: object
    # The exam's marking when the result was signed, and now, if they differ.
    rescored: tuple[Marking, Marking] | None

    class Meta:
        ordering = ["id"]
        constraints = [
            models.UniqueConstraint(
                fields=["person", "course"], condition=Q(state__in=LIVE), name="one_live_booking_on_a_course"
            )
        ]

    def __str__(self) -> str:
        return f"{self.person}: {self.course}"

    def get_absolute_url(self) -> str:
        return self.course.get_absolute_url()

    @property
    def renews(self) -> bool:
        """`BookingQuerySet.renewing`, for one."""
        return self.course.gives == Award.CERTIFICATE and self.course.cadre == self.person.cadre

    @property
    def ends_too_late(self) -> bool:
        """The person's cover runs out before this course can renew it."""
        standing = getattr(self.person, "standing", None)
        last_day = standing.last_day if standing else None
        return self.state in LIVE and last_day is not None and last_day < self.course.last_day and self.renews

    @property
    def is_of_use(self) -> bool:
        stays = self.person.left_on is None or self.person.left_on > self.course.last_day
        return stays and (self.person.cadre == self.course.cadre or self.course.leads_into_cadre)
