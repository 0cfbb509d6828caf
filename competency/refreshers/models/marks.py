"""The grid's working entries. They bind nobody until the principal signs them into the result."""

from django.db import models
from django.utils import timezone

from competency.refreshers.models.booking import Booking
from competency.refreshers.models.kind import KindPaper
from core.staff.models import Person


class GridEntry(models.Model):
    # As `marks.rules` writes it. Empty where it was rubbed out.
    value = models.CharField(max_length=8, blank=True)
    entered_by = models.ForeignKey(Person, models.PROTECT, related_name="+")
    entered_at = models.DateTimeField(default=timezone.now)

    class Meta:
        abstract = True

    def __str__(self) -> str:
        return self.value


class Attendance(GridEntry):
    booking = models.ForeignKey(Booking, models.PROTECT, related_name="attendance")
    day = models.DateField()

    class Meta:
        constraints = [models.UniqueConstraint(fields=["booking", "day"], name="one_attendance_a_day")]


class Mark(GridEntry):
    """Typed or pasted. It stands in place of whatever an exam or an assessment gives."""

    booking = models.ForeignKey(Booking, models.PROTECT, related_name="marks")
    paper = models.ForeignKey(KindPaper, models.PROTECT, related_name="+")

    class Meta:
        constraints = [models.UniqueConstraint(fields=["booking", "paper"], name="one_mark_for_a_paper")]
