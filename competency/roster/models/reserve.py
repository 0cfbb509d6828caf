from django.db import models
from django.utils.translation import gettext_lazy as _

from core.audit.models import Ledgered
from core.staff.models import Person, Place


class ReserveKind(models.TextChoices):
    LEAVE_RESERVE = "leave_reserve", _("Leave reserve")
    REST_GIVER = "rest_giver", _("Rest giver")


class Reserve(Ledgered):
    """Someone whose work is to relieve others. It belongs to their posting, so a transfer ends it."""

    person = models.OneToOneField(Person, models.PROTECT, related_name="reserve")
    place = models.ForeignKey(Place, models.PROTECT, related_name="+")
    # Empty once they are regular staff again.
    kind = models.CharField(max_length=16, choices=ReserveKind, blank=True)

    def __str__(self) -> str:
        return f"{self.person}: {self.get_kind_display() or _('Regular staff')}"


def reserve_kind(person: Person) -> ReserveKind | None:
    """Costs no statement if the person was read with `select_related("reserve")`."""
    kept: Reserve | None = getattr(person, "reserve", None)
    return ReserveKind(kept.kind) if kept and kept.kind and kept.place_id == person.place_id else None
