"""Removing what would only pile up. No signed or ledgered record is touched."""

from collections.abc import Iterator
from datetime import timedelta

from django.apps import apps
from django.utils import timezone

from core import uploads
from core.audit import abandoned_uploads
from core.audit.models import Verification
from core.notices import pruning as notices
from dfcc_training import named_files

# Far longer than any sign-in, or any form that is left open.
UPLOADS_KEPT_FOR = timedelta(days=7)
VERIFICATIONS_KEPT_FOR = timedelta(days=365)


def prune() -> None:
    notices.prune()
    _prune_verifications()
    abandoned_uploads.remove({*uploads.SCANS, *uploads.PICTURES}, after=UPLOADS_KEPT_FOR, surely_named=_named)


def _prune_verifications() -> None:
    """The last stays, and so does any that found a fault."""
    if last := Verification.objects.finished().first():
        old = Verification.objects.filter(finished_at__lt=timezone.now() - VERIFICATIONS_KEPT_FOR)
        old.filter(fault_count=0).exclude(pk=last.pk).delete()


def _named() -> Iterator[str]:
    return (use.name for use in named_files.uses(apps.get_models()))
