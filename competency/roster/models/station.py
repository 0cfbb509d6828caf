"""How a station is worked. Read it through `stations.queries`, which adds the default shifts."""

from django.db import models

from core.audit.models import Ledgered
from core.staff.models import Place
from core.staff.posts import Cadre


class StationShift(Ledgered):
    """A working shift of a station's own. It takes the place of the default with the same code."""

    station = models.ForeignKey(Place, models.PROTECT, related_name="+", db_index=False)
    code = models.CharField(max_length=4)
    # Empty keeps the default shift's name, which follows the reader's language.
    name = models.CharField(max_length=40, blank=True)
    starts = models.TimeField()
    ends = models.TimeField()
    withdrawn = models.BooleanField(default=False)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["station", "code"], name="shift_code_once")]

    def __str__(self) -> str:
        return self.code


class ShiftPost(Ledgered):
    """How many of a cadre a station needs on duty throughout a shift."""

    station = models.ForeignKey(Place, models.PROTECT, related_name="+", db_index=False)
    code = models.CharField(max_length=4)
    cadre = models.CharField(max_length=20, choices=Cadre)
    number = models.PositiveSmallIntegerField()

    class Meta:
        constraints = [models.UniqueConstraint(fields=["station", "code", "cadre"], name="shift_post_once")]

    def __str__(self) -> str:
        return f"{self.code}: {self.number} {self.get_cadre_display()}"
