from django.db import models

from core.audit.models import Ledgered
from core.staff.models.place import Place
from core.staff.posts import Cadre


class Strength(Ledgered):
    """The fewest certified staff of a cadre with which a station can be run. No row means 0."""

    station = models.ForeignKey(Place, models.PROTECT, related_name="strengths", db_index=False)
    cadre = models.CharField(max_length=20, choices=Cadre)
    minimum = models.PositiveSmallIntegerField()

    class Meta:
        constraints = [models.UniqueConstraint(fields=["station", "cadre"], name="strength_once")]

    def __str__(self) -> str:
        return f"{self.get_cadre_display()}: {self.minimum}"
