from django.db import models


class Tally(models.Model):
    """How often one thing was tried in one period. It is in the database so that all servers share it."""

    # A keyed hash of the limit, the period and whoever tried, so that no address is stored.
    key = models.CharField(max_length=64, primary_key=True)
    count = models.PositiveIntegerField(default=0)
    ends_at = models.DateTimeField(db_index=True)

    def __str__(self) -> str:
        return f"{self.count} until {self.ends_at}"
