from typing import Self

from django.db import models
from django.db.models import Q
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from competency.refreshers.models.booking import Booking
from core.audit.models import Ledgered
from core.staff.models import Person


class Way(models.TextChoices):
    CAME = "came", _("Arrived")
    WALK_IN = "walk_in", _("Walk-in")
    SUBSTITUTE = "substitute", _("Substitute")
    NO_SHOW = "no_show", _("Did not come")


class ArrivalQuerySet(models.QuerySet["Arrival"]):
    def visible_to(self, user: Person) -> Self:
        return self.filter(booking__in=Booking.objects.visible_to(user))

    def standing(self) -> Self:
        return self.filter(undone=False)

    def came(self) -> Self:
        return self.standing().exclude(way=Way.NO_SHOW)


class Arrival(Ledgered):
    """How a trainee came to a course, or that they did not. It holds what an undo must put back."""

    booking = models.ForeignKey(Booking, models.PROTECT, related_name="arrivals")
    person = models.ForeignKey(Person, models.PROTECT, related_name="+")
    way = models.CharField(max_length=10, choices=Way)
    by = models.ForeignKey(Person, models.PROTECT, related_name="+")
    at = models.DateTimeField(default=timezone.now)
    # The seat that a substitute took.
    in_place_of = models.ForeignKey(Booking, models.PROTECT, null=True, blank=True, related_name="+")
    # Whoever moved up from the waiting list for a no-show.
    seat_to = models.ForeignKey(Booking, models.PROTECT, null=True, blank=True, related_name="+")
    # The ids of the bookings by which a newcomer was on a waiting list until then.
    places_left = models.JSONField(default=list, blank=True)
    undone = models.BooleanField(default=False)

    objects = ArrivalQuerySet.as_manager()

    class Meta:
        ordering = ["id"]
        constraints = [
            models.UniqueConstraint(
                fields=["booking"], condition=Q(undone=False), name="one_standing_arrival"
            )
        ]

    def __str__(self) -> str:
        return f"{self.person}: {self.get_way_display()}"

    def get_absolute_url(self) -> str:
        return self.booking.get_absolute_url()
