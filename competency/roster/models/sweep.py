from datetime import datetime

from django.db import models

from core.compiled import compiled, first


class SweepRun(models.Model):
    """One row, which says when the sweep last ran to its end."""

    finished_at = models.DateTimeField()

    def __str__(self) -> str:
        return f"swept at {self.finished_at}"

    @classmethod
    def last_finished_at(cls) -> datetime | None:
        return first(_finished_at())


@compiled
def _finished_at() -> "models.QuerySet[SweepRun, datetime]":
    return SweepRun.objects.values_list("finished_at", flat=True)
