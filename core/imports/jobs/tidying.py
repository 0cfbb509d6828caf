"""Removing files that were uploaded for an import and never loaded."""

from contextlib import suppress

from django.core.files.storage import default_storage
from django.utils import timezone

from core.audit import ledger
from core.dates import DAY
from core.disk import PARTIAL
from core.imports.models import ImportJob, ImportRun


@ledger.writing()
def remove_unused() -> None:
    """Under the lock, so that no record can come to name a file between the check and its removal."""
    before = timezone.now() - DAY
    ImportJob.objects.filter(ended_at__lt=before, run=None, signature=None).brief().delete()
    named = {
        *ImportRun.objects.values_list("file", flat=True),
        *ImportJob.objects.values_list("file", flat=True),
    }
    for name in default_storage.listdir("")[1] if default_storage.exists("") else ():
        # Scans, pictures and slips have other endings.
        is_unused = name.endswith((".bin", PARTIAL)) and name not in named
        # A file that is being written may take its own name meanwhile.
        with suppress(FileNotFoundError):
            if is_unused and default_storage.get_modified_time(name) < before:
                default_storage.delete(name)
