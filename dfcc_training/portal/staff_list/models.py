from django.db import models

from core.staff.models import Person


class SavedFilter(models.Model):
    """One reader's own shortcut. It is no record, so it stays out of the ledger."""

    owner = models.ForeignKey(Person, models.CASCADE, related_name="saved_filters")
    name = models.CharField(max_length=40)
    # As in the list's address.
    query = models.TextField()

    class Meta:
        ordering = ["id"]
        constraints = [models.UniqueConstraint(fields=["owner", "name"], name="filter_named_once")]

    def __str__(self) -> str:
        return self.name
