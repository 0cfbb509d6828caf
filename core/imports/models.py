from typing import Self

from django.db import models

from core.audit.models import AppendOnly
from core.imports.importer import IMPORTERS
from core.staff.models import Person, Signature
from core.staff.roles import Role


class ImportRunQuerySet(models.QuerySet["ImportRun"]):
    def visible_to(self, user: Person) -> Self:
        """A run names no staff, so those who oversee the records see every one."""
        if user.holds(Role.ADMIN, Role.AUDITOR, Role.PRINCIPAL, Role.SAFETY):
            return self.all()
        return self.filter(loaded_by=user)


class ImportRun(AppendOnly):
    """A file that was loaded."""

    importer = models.CharField(max_length=30)
    file_name = models.CharField(max_length=200)
    # Its name among the uploads, which is its SHA-256.
    file = models.CharField(max_length=80)
    # Empty for the server's command line.
    loaded_by = models.ForeignKey(Person, models.PROTECT, null=True, related_name="+")
    loaded_at = models.DateTimeField()
    signature = models.OneToOneField(Signature, models.PROTECT, null=True, related_name="+")
    created = models.PositiveIntegerField()
    unchanged = models.PositiveIntegerField()
    refused = models.PositiveIntegerField()

    objects = ImportRunQuerySet.as_manager()

    class Meta:
        ordering = ["-id"]

    def __str__(self) -> str:
        return self.file_name

    @property
    def title(self) -> str:
        return str(IMPORTERS[self.importer].title)

    @property
    def sha256(self) -> str:
        return self.file.partition(".")[0]
