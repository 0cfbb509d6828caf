"""Removing files that were uploaded for an import and never loaded."""

from collections.abc import Iterator
from contextlib import suppress

from django.core.files.storage import default_storage
from django.utils import timezone

from core.audit import abandoned_uploads, ledger
from core.dates import DAY
from core.disk import PARTIAL
from core.imports.models import ImportJob, ImportRun


def remove_unused() -> None:
    before = timezone.now() - DAY
    with ledger.writing():
        ImportJob.objects.filter(ended_at__lt=before, run=None, signature=None).brief().delete()
    abandoned_uploads.remove(["bin"], after=DAY, surely_named=_named)
    for name in default_storage.listdir("")[1] if default_storage.exists("") else ():
        # A file that is being written may take its own name meanwhile.
        with suppress(FileNotFoundError):
            if name.endswith(PARTIAL) and default_storage.get_modified_time(name) < before:
                default_storage.delete(name)


def _named() -> Iterator[str]:
    yield from ImportRun.objects.values_list("file", flat=True)
    yield from ImportJob.objects.values_list("file", flat=True)
