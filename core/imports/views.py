from typing import Any

from django.contrib import messages
from django.http import Http404, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _

from core.imports import refused, services
from core.imports.addresses import step, way_out
from core.imports.forms import LoadForm
from core.imports.importer import IMPORTERS, RECORDS_ON_A_PAGE, Importer, Report, Source, open_to
from core.imports.jobs.queueing import is_big, queue_import
from core.imports.models import ImportJob, ImportRun
from core.imports.upload_pages import (
    answered,
    answers_context,
    keeping_for,
    matching_page,
    mending_page,
    upload_page,
    uploaded,
)
from core.pages.forms import bind
from core.pages.lists import Filters, page_of
from core.sheets import UnmatchedColumns, sheet_response
from core.staff.access import SignedInRequest, allow
from core.staff.authority import refusal_of, require_anywhere
from core.staff.roles import Role
from core.staff.signing import Signer
from core.staff.signing_page import signing_page

# Each importer narrows this to its own roles.
allow_officers = allow(*Role)


def _importer(request: SignedInRequest, name: str) -> Importer:
    if name not in IMPORTERS:
        raise Http404
    require_anywhere(request.user, *IMPORTERS[name].roles)
    return IMPORTERS[name]


@allow_officers
def index(request: SignedInRequest) -> HttpResponse:
    filters = Filters(request.GET)
    runs = ImportRun.objects.visible_to(request.user).select_related("loaded_by")
    context = {
        "title": _("Upload files"),
        "importers": open_to(request.user),
        "jobs": ImportJob.objects.visible_to(request.user).brief()[:5],
        "filters": filters,
        "page": page_of(request, runs.filter(file_name__mentions=filters.chosen().get("q", "")), 20),
    }
    return render(request, "imports/index.html", context)


@allow_officers
def template(request: SignedInRequest, name: str) -> HttpResponse:
    columns = _importer(request, name).columns
    if not columns:
        raise Http404
    return sheet_response(f"{name}.xlsx", [column.heading for column in columns], [])


@allow_officers
def upload(request: SignedInRequest, name: str) -> HttpResponse:
    importer = _importer(request, name)
    if request.GET.get("download") == "records":
        return sheet_response(f"{name}.xlsx", *services.export(actor=request.user, importer=importer))

    def next_url(key: str) -> str:
        source = uploaded(request, key)
        if not is_big(source):
            return step(request, "preview", name, key)
        job = queue_import(actor=request.user, importer=importer, source=source, dry_run=True)
        return step(request, "job", job.pk)

    return upload_page(
        request,
        importer,
        lambda source: None if is_big(source) else importer.read(source),
        next_url,
        title=importer.title,
        caption=_("Upload a file"),
        intro=importer.help,
        button=_("Preview"),
        back=way_out(request),
        columns=importer.columns,
        layout_help=importer.layout_help,
        check_page=importer.check_page,
        has_export=importer.export is not None,
        template_url=reverse("imports:template", args=[name]),
    )


@allow_officers
def match(request: SignedInRequest, name: str, key: str) -> HttpResponse:
    importer = _importer(request, name)
    return matching_page(
        request,
        key,
        importer,
        importer.columns,
        importer.table,
        next_url=step(request, "preview", name, key),
        back=step(request, "upload", name),
    )


@allow_officers
def preview(request: SignedInRequest, name: str, key: str) -> HttpResponse:
    importer, source = _importer(request, name), uploaded(request, key)
    try:
        plan = services.plan_import(actor=request.user, importer=importer, source=source)
    except UnmatchedColumns:
        return redirect(step(request, "match", name, key))
    report = plan.report
    go_on = keeping_for(request, key, step(request, "preview", name, key))
    if "mend" in request.GET:
        return mending_page(request, importer, source, report.records, go_on)
    if request.method == "POST":
        return go_on(answered(request, importer, source, report.asks))
    if request.GET.get("download") == "refused" and report.table and report.table.alike:
        return refused.refused_rows(f"{name}-refused.xlsx", report, report.table)
    if request.GET.get("download") == "problems":
        return refused.all_problems(f"{name}-problems.xlsx", report)
    context = preview_context(request, importer, source, report, plan.needs_signature) | {
        "passed_over": report.table and report.table.passed_over,
        "can_mend": report.table_to_mend,
        "preview_template": importer.preview_template,
        "page": page_of(request, report.records, RECORDS_ON_A_PAGE),
        "match_url": step(request, "match", name, key),
        "load_url": step(request, "load", name, key),
    }
    return render(request, "imports/preview.html", context)


def preview_context(
    request: SignedInRequest, importer: Importer, source: Source, report: Report, needs_signature: bool
) -> dict[str, Any]:
    unsigned = needs_signature and refusal_of(
        services.draft_import, actor=request.user, source=source, report=report
    )
    return {
        "title": source.name,
        "caption": _("Preview: %(kind)s") % {"kind": importer.title},
        "report": report,
        "needs_signature": needs_signature,
        "cannot_sign": unsigned,
        "can_load": not unsigned and services.can_load(report, skip_bad_rows=True),
        "upload_url": step(request, "upload", importer.name),
        **answers_context(report.asks),
    }


@allow_officers
def load(request: SignedInRequest, name: str, key: str) -> HttpResponse:
    importer, source = _importer(request, name), uploaded(request, key)
    back = step(request, "preview", name, key)
    form = bind(LoadForm, request)
    if not form.is_valid() or request.POST.get("step") == "change":
        return redirect(back)

    def perform(signer: Signer | None, entered: dict[str, Any]) -> HttpResponse:
        outcome = services.run_import(
            actor=request.user, importer=importer, source=source, signer=signer, **entered
        )
        if outcome.run is None:
            messages.error(request, _("Nothing was loaded, because of the errors below."))
            return redirect(back)
        message = _(
            "Loaded %(file_name)s: %(created)s new, %(unchanged)s already on record, %(refused)s left out."
        )
        messages.success(request, message % vars(outcome.run))
        if outcome.report.offered:
            messages.success(request, _("The changed wording waits in a draft, under Correction slips."))
        return redirect(way_out(request))

    plan = services.plan_import(actor=request.user, importer=importer, source=source)
    if not plan.needs_signature:
        return perform(None, form.cleaned_data)
    return signing_page(
        request,
        form,
        lambda entered: services.draft_import(actor=request.user, source=source, report=plan.report),
        perform,
        title=importer.title,
        back=back,
    )
