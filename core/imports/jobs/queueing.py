"""Asking for a job. Its row is the request; the broker only makes it start sooner."""

import logging

from celery import current_app
from django.conf import settings
from django.db import transaction
from django.utils import timezone, translation
from django.utils.translation import gettext as _
from kombu.exceptions import OperationalError

from core import uploads
from core.audit import ledger
from core.errors import Refusal
from core.imports import services
from core.imports.importer import Importer, Source
from core.imports.jobs.reports import report_of
from core.imports.models import ImportJob, JobStatus
from core.imports.remembering import recall
from core.staff.authority import require_anywhere
from core.staff.models import Person
from core.staff.signing import Signer, sign

log = logging.getLogger(__name__)
BIG_BYTES = 100 * 1024
TASK = "core.imports.tasks.run_jobs"


def is_big(source: Source) -> bool:
    return len(source.data) > BIG_BYTES


def queue_import(
    *,
    actor: Person,
    importer: Importer,
    source: Source,
    dry_run: bool = False,
    skip_bad_rows: bool = False,
    signer: Signer | None = None,
) -> ImportJob:
    """With no preview there are no counts yet, so the signature is for the file itself."""
    job = _job(actor, importer, recall(actor, importer, source), dry_run=dry_run, skip_bad_rows=skip_bad_rows)
    if signer and signer.person == actor and not dry_run and actor.holds(*importer.signers):
        with ledger.writing():
            draft = services.draft_import(actor=actor, source=source, report=None, signers=importer.signers)
            job.signature = sign(signer, draft)
            return _queue(job)
    return _queue(job)


@ledger.writing()
def queue_load(
    *, actor: Person, preview: ImportJob, skip_bad_rows: bool = False, signer: Signer | None = None
) -> ImportJob:
    """Loads what a preview showed. The signature is for the file and its counts."""
    if asked := ImportJob.objects.filter(preview=preview).first():
        return asked
    check_loadable(preview, skip_bad_rows=skip_bad_rows)
    source = preview.source()
    job = _job(actor, preview.kind, source, dry_run=False, skip_bad_rows=skip_bad_rows)
    job.preview = preview
    if preview.shown["needs_signature"]:
        job.signature = services.sign_for(actor, signer, source, report_of(preview))
    return _queue(job)


def check_loadable(preview: ImportJob, *, skip_bad_rows: bool) -> None:
    if not (preview.dry_run and preview.status == JobStatus.DONE):
        raise Refusal("not_previewed", _("Only a finished preview can be loaded."))
    if not services.can_load(report_of(preview), skip_bad_rows=skip_bad_rows):
        raise Refusal("file_has_errors", _("The file has errors"))


def _job(actor: Person, importer: Importer, source: Source, **options: bool) -> ImportJob:
    require_anywhere(actor, *importer.roles)
    return ImportJob(
        importer=importer.name,
        file_name=source.tidy_name,
        file=uploads.store(source.data, None),
        matching=dict(source.matching),
        asked_by=actor,
        asked_at=timezone.now(),
        language=translation.get_language() or settings.LANGUAGE_CODE,
        **options,
    )


def _queue(job: ImportJob) -> ImportJob:
    job.save()
    if settings.REDIS_URL:
        transaction.on_commit(_wake_a_worker, robust=True)
    return job


def _wake_a_worker() -> None:
    impatient = {"max_retries": 0, "socket_connect_timeout": 2, "socket_timeout": 2}
    try:
        with current_app.connection_for_write(settings.REDIS_URL, transport_options=impatient) as broker:
            current_app.send_task(TASK, connection=broker, retry=False, ignore_result=True)
    except OperationalError as error:
        log.warning("The broker cannot be reached (%s). The import waits for the schedule.", error)
