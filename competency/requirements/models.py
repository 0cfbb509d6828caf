from datetime import datetime
from typing import Self

from django.db import models
from django.utils import timezone

from competency.requirements.rules import Mode
from core.audit.models import AppendOnly
from core.dates import show_day, start_of
from core.staff.models import Person, Place, Signature
from core.staff.models.place import PlaceQuerySet
from core.staff.roles import RECORD_READERS, PlaceKind, Role


def units_of(user: Person) -> PlaceQuerySet:
    """Those whose modes the user may read. Trainees come from every unit."""
    units = Place.objects.filter(kind=PlaceKind.UNIT)
    everywhere = None in user.place_ids(*RECORD_READERS) or user.holds(Role.PRINCIPAL)
    return units if everywhere else units.filter(pk__in=user.unit_ids(*RECORD_READERS))


class ModeChangeQuerySet(models.QuerySet["ModeChange"]):
    def visible_to(self, user: Person) -> Self:
        return self.filter(unit__in=units_of(user))

    def standing(self) -> Self:
        return self.filter(withdrawal=None)


class ModeChange(AppendOnly):
    """From this day a unit applies a requirement in this mode. Before its first change, it warns."""

    unit = models.ForeignKey(Place, models.PROTECT, related_name="mode_changes")
    # The requirement's code.
    kind = models.CharField(max_length=20)
    mode = models.CharField(max_length=4, choices=Mode)
    from_day = models.DateField()
    # Empty where it came from the server's command line.
    signature = models.ForeignKey(Signature, models.PROTECT, null=True, related_name="+")
    entered_at = models.DateTimeField(default=timezone.now)

    objects = ModeChangeQuerySet.as_manager()

    class Meta:
        ordering = ["from_day", "id"]

    def __str__(self) -> str:
        return f"{self.kind}: {self.mode} from {show_day(self.from_day)}"

    @property
    def starts_at(self) -> datetime:
        return start_of(self.from_day)


class ModeWithdrawal(AppendOnly):
    """A change taken back before its day came."""

    change = models.OneToOneField(ModeChange, models.PROTECT, related_name="withdrawal")
    reason = models.TextField()
    signature = models.ForeignKey(Signature, models.PROTECT, related_name="+")
    at = models.DateTimeField(default=timezone.now)

    def __str__(self) -> str:
        return f"withdrawal of {self.change}"


class Voiding(AppendOnly):
    """A requirement's record was entered by mistake. It counts as never made, and stays on record."""

    reason = models.TextField()
    signature = models.ForeignKey(Signature, models.PROTECT, related_name="+")
    at = models.DateTimeField(default=timezone.now)

    class Meta:
        abstract = True
