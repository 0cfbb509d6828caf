"""Running the jobs that are due.

A job ends in the transaction that loads it, so it is loaded whole and once, or not at all. A file lock keeps
a second worker from repeating the work. The system frees it when its holder dies, and the job is due again.
"""

import logging
from contextlib import suppress
from functools import partial

from django.db import OperationalError, transaction
from django.db.models import F
from django.utils import timezone, translation
from django.utils.translation import gettext as _
from filelock import FileLock, Timeout

from core.audit import installation
from core.errors import Forbidden, Refusal
from core.imports import notices, progress, services
from core.imports.importer import Plan, Source
from core.imports.jobs.reports import keep_report
from core.imports.models import ImportJob, ImportJobQuerySet, ImportRun, JobStatus
from core.imports.remembering import recall
from core.notices.services import tell
from core.staff.models import Person, Signature

log = logging.getLogger(__name__)
# A file that kills its worker each time must not do so for ever.
MOST_TRIES = 3


class _EndedElsewhere(Exception):
    """Undoes a load whose job another worker has ended."""


def run_due() -> None:
    """One job at a time, oldest first, since a later file may rest on an earlier one."""
    due = ImportJob.objects.unfinished().order_by("pk")
    # A worker with another data folder has neither the file nor the lock, so it leaves the job.
    if due.exists() and installation.check_folder() != installation.Folder.WRONG_HERE:
        with suppress(Timeout), FileLock(progress.folder() / "worker.lock", timeout=0):
            while job := due.first():
                run_job(job)


def run_job(job: ImportJob) -> None:
    with translation.override(job.language), progress.measuring(job.pk):
        try:
            _try(job)
        except Refusal as refusal:
            _fail(job, refusal)
        except OperationalError:
            raise  # The database is busy or away. The job stays due.
        except Exception:
            log.exception("The import job %s failed.", job.pk)
            _fail(job, _broken())


def _try(job: ImportJob) -> None:
    if job.tries >= MOST_TRIES:
        raise _broken()
    if not _still_due(job).update(status=JobStatus.RUNNING, tries=F("tries") + 1):
        return
    progress.begin(progress.Stage.READING)
    source = recall(job.asked_by, job.kind, job.source())
    job.kind.read(source)
    if job.dry_run:
        _preview(job, source)
    else:
        with suppress(_EndedElsewhere):
            _load(job, source)


def _preview(job: ImportJob, source: Source) -> None:
    plan = services.plan_import(actor=job.asked_by, importer=job.kind, source=source)
    keep_report(job, plan.report, needs_signature=plan.needs_signature)
    with transaction.atomic():
        if _claim(job):
            _end(job, JobStatus.DONE)
            tell(notices.PREVIEWED, [job.asked_by], event=job.pk, link=job.get_absolute_url(), file=job)


def _load(job: ImportJob, source: Source) -> None:
    def signature_for(plan: Plan) -> Signature | None:
        _check_signature(job, Person.objects.get(pk=job.asked_by_id), source, plan)
        keep_report(job, plan.report)
        progress.begin(progress.Stage.SAVING)
        return job.signature

    result = services.plan_and_load(
        job.asked_by,
        job.kind,
        source,
        skip_bad_rows=job.skip_bad_rows,
        signature_for=signature_for,
        when_loaded=partial(_end_as_loaded, job),
    )
    if result.run is None:
        keep_report(job, result.report)
        _end_in_failure(job, Refusal("file_has_errors", _("The file has errors")))


def _end_as_loaded(job: ImportJob, run: ImportRun) -> None:
    if not _claim(job):
        raise _EndedElsewhere
    job.run = run
    _end(job, JobStatus.DONE)
    counts = {name: getattr(run, name) for name in ("file_name", "created", "unchanged", "refused")}
    tell(notices.LOADED, [job.asked_by], event=job.pk, link=job.get_absolute_url(), **counts)


def _check_signature(job: ImportJob, actor: Person, source: Source, plan: Plan) -> None:
    if job.signature is None:
        if plan.needs_signature:
            services.draft_import(actor=actor, source=source, report=plan.report)
            raise services.signature_needed()
        return
    if not actor.appointments.in_force().filter(pk=job.signature.appointment_id).exists():
        message = _("The role in which this file was signed has ended. It must be signed anew.")
        raise Forbidden("no_authority", message)
    drafts = (
        services.draft_import(actor=actor, source=source, report=each, signers=job.kind.signers)
        for each in (plan.report, None)
    )
    if job.signature.digest not in (draft.digest for draft in drafts):
        message = _("The records changed after you signed, so the counts differ. Preview and sign again.")
        raise Refusal("changed_since_signing", message)


def _fail(job: ImportJob, refusal: Refusal) -> None:
    # Read again, to forget whatever a load that was rolled back had noted.
    if fresh := _still_due(job).first():
        _end_in_failure(fresh, refusal)


@transaction.atomic
def _end_in_failure(job: ImportJob, refusal: Refusal) -> None:
    if _claim(job):
        job.failure_code, job.failure = refusal.code, str(refusal)
        _end(job, JobStatus.FAILED)
        tell(notices.FAILED, [job.asked_by], event=job.pk, link=job.get_absolute_url(), file=job)


def _claim(job: ImportJob) -> bool:
    """Locks its row until the transaction ends. False if another worker has ended it."""
    return bool(_still_due(job).update(status=JobStatus.RUNNING))


def _end(job: ImportJob, status: JobStatus) -> None:
    job.refresh_from_db(fields=["tries"])
    job.status, job.ended_at = status, timezone.now()
    job.save()


def _still_due(job: ImportJob) -> ImportJobQuerySet:
    return ImportJob.objects.unfinished().filter(pk=job.pk)


def _broken() -> Refusal:
    message = _("The server could not finish this file. Try again, or split it. Tell your administrator.")
    return Refusal("job_broken", message)
