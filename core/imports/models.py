from typing import Self

from django.db import models
from django.urls import reverse
from django.utils.translation import pgettext_lazy

from core.audit.models import AppendOnly
from core.imports.importer import IMPORTERS, Importer, Source
from core.imports.progress import Progress, of_job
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


class JobStatus(models.TextChoices):
    QUEUED = "queued", pgettext_lazy("import", "Queued")
    RUNNING = "running", pgettext_lazy("import", "Running")
    DONE = "done", pgettext_lazy("import", "Done")
    FAILED = "failed", pgettext_lazy("import", "Failed")


class ImportJobQuerySet(models.QuerySet["ImportJob"]):
    def visible_to(self, user: Person) -> Self:
        """A report quotes the file's rows, so it is only for the one who sent the file."""
        return self.filter(asked_by=user)

    def unfinished(self) -> Self:
        return self.filter(ended_at=None)

    def brief(self) -> Self:
        return self.defer("report", "shown", "refused_sheet")


class ImportJob(models.Model):
    """The preview or the load of a file that is too big to wait for."""

    importer = models.CharField(max_length=30)
    file_name = models.CharField(max_length=200)
    file = models.CharField(max_length=80)
    matching = models.JSONField(default=dict)
    dry_run = models.BooleanField()
    skip_bad_rows = models.BooleanField()
    # One load for each preview, however often the button is pressed.
    preview = models.OneToOneField("self", models.SET_NULL, null=True, related_name="+")
    signature = models.OneToOneField(Signature, models.PROTECT, null=True, related_name="+")
    asked_by = models.ForeignKey(Person, models.PROTECT, related_name="+")
    asked_at = models.DateTimeField()
    language = models.CharField(max_length=10)
    status = models.CharField(max_length=10, choices=JobStatus, default=JobStatus.QUEUED)
    tries = models.PositiveSmallIntegerField(default=0)
    ended_at = models.DateTimeField(null=True)
    failure_code = models.CharField(max_length=40, blank=True)
    failure = models.TextField(blank=True)
    # What the API answers, and what the preview page shows besides.
    report = models.JSONField(null=True)
    shown = models.JSONField(default=dict)
    refused_sheet = models.BinaryField(null=True)
    run = models.OneToOneField(ImportRun, models.PROTECT, null=True, related_name="+")

    objects = ImportJobQuerySet.as_manager()

    class Meta:
        ordering = ["-id"]

    def __str__(self) -> str:
        return self.file_name

    def get_absolute_url(self) -> str:
        return reverse("imports:job", args=[self.pk])

    @property
    def kind(self) -> Importer:
        return IMPORTERS[self.importer]

    @property
    def progress(self) -> Progress | None:
        return None if self.ended_at else of_job(self.pk)

    def source(self) -> Source:
        return Source.stored(self.file, self.file_name, self.matching)


class Remembered(models.Model):
    """An answer about one file that holds for later ones. A preview shows it, and can change it."""

    importer = models.CharField(max_length=30)
    # Empty where it holds for everyone's files.
    owner = models.ForeignKey(Person, models.PROTECT, null=True, related_name="+")
    key = models.CharField(max_length=80)
    answer = models.TextField()
    given_by = models.ForeignKey(Person, models.PROTECT, related_name="+")
    given_at = models.DateTimeField()

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["importer", "key", "owner"], name="own_answer_once"),
            models.UniqueConstraint(
                fields=["importer", "key"], condition=models.Q(owner=None), name="shared_answer_once"
            ),
        ]

    def __str__(self) -> str:
        return self.key
