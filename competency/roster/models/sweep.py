from datetime import datetime

from django.db import models


class SweepRun(models.Model):
    """One row, which says when the sweep last ran to its end."""

    finished_at = models.DateTimeField()

    def __str__(self) -> str:
        return f"swept at {self.finished_at}"

    @classmethod
    def last_finished_at(cls) -> datetime | None:
        return cls.objects.values_list("finished_at", flat=True).first()
