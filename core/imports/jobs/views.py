import io
from functools import partial
from typing import Any

from django.http import FileResponse, HttpResponse, HttpResponseBase
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_POST
from django_htmx.http import HttpResponseClientRefresh

from core.imports import refused, services
from core.imports.addresses import step, way_out
from core.imports.forms import LoadForm
from core.imports.importer import RECORDS_ON_A_PAGE, Source
from core.imports.jobs import queueing
from core.imports.jobs.reports import report_of
from core.imports.models import ImportJob, JobStatus
from core.imports.upload_pages import answered, ask_for_columns, mending_page
from core.imports.views import allow_officers, preview_context
from core.pages.forms import bind
from core.pages.lists import page_of
from core.staff.access import SignedInRequest, allow_signed_in
from core.staff.authority import refusal_of, require_anywhere
from core.staff.signing import Signer
from core.staff.signing_page import signing_page


def _job(request: SignedInRequest, pk: int) -> ImportJob:
    return get_object_or_404(ImportJob.objects.visible_to(request.user).brief(), pk=pk)


# Someone whose appointment has ended may still learn why their file was not loaded.
@allow_signed_in
def detail(request: SignedInRequest, pk: int) -> HttpResponseBase:
    job = _job(request, pk)
    page: dict[str, Any] = {
        "title": job.file_name,
        "caption": job.kind.title,
        "job": job,
        "way_out": way_out(request),
    }
    if not job.ended_at:
        return render(request, "imports/job.html", page)
    if "HX-Request" in request.headers:
        return HttpResponseClientRefresh()
    if refusal_of(require_anywhere, request.user, *job.kind.roles):
        return render(request, "imports/job.html", page | {"outcome_only": True})
    report = report_of(job)
    if request.GET.get("download") == "refused" and job.refused_sheet:
        sheet = io.BytesIO(job.refused_sheet)
        return FileResponse(sheet, as_attachment=True, filename=f"{job.importer}-refused.xlsx")
    if request.GET.get("download") == "problems":
        return refused.all_problems(f"{job.importer}-problems.xlsx", report)
    if not (job.dry_run and job.status == JobStatus.DONE):
        return render(request, "imports/job.html", page | {"report": report})
    if asked := ImportJob.objects.brief().filter(preview=job).first():
        return redirect(step(request, "job", asked.pk))
    if "mend" in request.GET:
        return mending_page(request, job.kind, job.source(), report.records, partial(_preview, request, job))
    if request.method == "POST":
        return _preview(request, job, answered(request, job.kind, job.source(), report.asks))
    page = preview_context(request, job.kind, job.source(), report, job.shown["needs_signature"]) | {
        "passed_over": job.shown["passed_over"],
        "can_mend": bool(job.refused_sheet),
        "first_records": job.shown.get("records"),
        "preview_template": job.kind.preview_template,
        "page": page_of(request, report.records, RECORDS_ON_A_PAGE),
        "match_url": step(request, "job_match", pk),
        "load_url": step(request, "job_load", pk),
    }
    return render(request, "imports/preview.html", page)


def _preview(request: SignedInRequest, job: ImportJob, source: Source) -> HttpResponse:
    queued = queueing.queue_import(actor=request.user, importer=job.kind, source=source, dry_run=True)
    return redirect(step(request, "job", queued.pk))


@allow_officers
@require_POST
def again(request: SignedInRequest, pk: int) -> HttpResponse:
    job = _job(request, pk)
    return _preview(request, job, job.source())


@allow_officers
def match(request: SignedInRequest, pk: int) -> HttpResponse:
    job = _job(request, pk)
    return ask_for_columns(
        request,
        job.kind,
        job.source(),
        job.kind.columns,
        job.kind.table,
        lambda matched: _preview(request, job, matched),
        back=step(request, "job", pk),
    )


@allow_officers
def load(request: SignedInRequest, pk: int) -> HttpResponse:
    job, form = _job(request, pk), bind(LoadForm, request)
    if not form.is_valid() or request.POST.get("step") == "change":
        return redirect(step(request, "job", pk))
    queueing.check_loadable(job, **form.cleaned_data)

    def perform(signer: Signer | None, entered: dict[str, Any]) -> HttpResponse:
        queued = queueing.queue_load(actor=request.user, preview=job, signer=signer, **entered)
        return redirect(step(request, "job", queued.pk))

    if not job.shown["needs_signature"]:
        return perform(None, form.cleaned_data)
    return signing_page(
        request,
        form,
        lambda entered: services.draft_import(actor=request.user, source=job.source(), report=report_of(job)),
        perform,
        title=job.kind.title,
        back=step(request, "job", pk),
    )
