from typing import Self

from django.db import models
from django.db.models import Q
from django.urls import reverse
from django.utils import timezone

from competency.refreshers.models.booking import Booking
from competency.refreshers.models.kind import KindPaper
from competency.refreshers.rules import State
from core.audit.models import Ledgered
from core.dates import show_day
from core.staff.models import Person
from core.staff.models.reach import in_service
from core.staff.roles import Role


class ResitQuerySet(models.QuerySet["Resit"]):
    def visible_to(self, user: Person) -> Self:
        return self.filter(booking__in=Booking.objects.visible_to(user))

    def pending(self) -> Self:
        return self.filter(in_service("booking__person__"), cancelled=False, result=None)


class Resit(Ledgered):
    """One more try at the one paper that a trainee did not pass."""

    booking = models.ForeignKey(Booking, models.PROTECT, related_name="resits")
    paper = models.ForeignKey(KindPaper, models.PROTECT, related_name="+")
    day = models.DateField()
    cancelled = models.BooleanField(default=False)

    objects = ResitQuerySet.as_manager()

    class Meta:
        ordering = ["id"]
        constraints = [
            models.UniqueConstraint(fields=["booking"], condition=Q(cancelled=False), name="one_resit")
        ]

    def __str__(self) -> str:
        return f"{self.paper}, {show_day(self.day)}"

    def get_absolute_url(self) -> str:
        return self.booking.get_absolute_url()

    @property
    def about_id(self) -> int:
        return self.booking.person_id


class SecondFailureQuerySet(models.QuerySet["SecondFailure"]):
    def visible_to(self, user: Person) -> Self:
        return self.filter(booking__in=Booking.objects.visible_to(user))

    def standing(self) -> Self:
        """Neither failure has been corrected."""
        return self.filter(booking__state=State.FAILED, earlier__state=State.FAILED)

    def undecided(self) -> Self:
        return self.standing().filter(in_service("booking__person__"), decided_by=None)

    def before(self, user: Person) -> Self:
        """Those that wait for this safety officer. They go with the person on transfer."""
        theirs = self.undecided().filter(booking__person__place__within=user.place_ids(Role.SAFETY))
        return theirs.exclude(booking__person=user)


class SecondFailure(Ledgered):
    """It is put before the safety officer, who records what is to be done."""

    booking = models.ForeignKey(Booking, models.PROTECT, related_name="second_failures")
    # The first failure: the same booking, where it was a resit that failed.
    earlier = models.ForeignKey(Booking, models.PROTECT, related_name="+")
    at = models.DateTimeField(default=timezone.now)
    decision = models.TextField(blank=True)
    decided_by = models.ForeignKey(Person, models.PROTECT, null=True, blank=True, related_name="+")
    decided_at = models.DateTimeField(null=True, blank=True)

    objects = SecondFailureQuerySet.as_manager()

    class Meta:
        ordering = ["id"]

    def __str__(self) -> str:
        return str(self.booking)

    def get_absolute_url(self) -> str:
        return reverse("refreshers:second_failure", args=[self.pk])

    @property
    def about_id(self) -> int:
        return self.booking.person_id
