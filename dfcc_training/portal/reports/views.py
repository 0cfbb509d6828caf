from dataclasses import replace
from itertools import islice
from tempfile import TemporaryFile
from typing import Any

from django.http import FileResponse, HttpResponse
from django.http.response import HttpResponseBase
from django.shortcuts import render
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _

from core.dates import show_day
from core.pages.lists import page_of
from core.pages.sharing import text_response
from core.sheets.writing import long_sheet_response
from core.staff.access import SignedInRequest, allow
from core.staff.models import Person
from core.staff.roles import APPOINTMENT_READERS, RECORD_READERS, Role
from dfcc_training.portal.inquiry.permissions import INQUIRERS
from dfcc_training.portal.ledger import reading
from dfcc_training.portal.reports.catalogue import REPORT_READERS, reports_for
from dfcc_training.portal.reports.filters import ReportFilters
from dfcc_training.portal.reports.report import Asked, Report
from dfcc_training.portal.reports.showing import Wording, write_printout

MOST_SHARED = 200


@allow(*REPORT_READERS)
def index(request: SignedInRequest) -> HttpResponse:
    context = {
        "title": _("Reports"),
        "reports": reports_for(request.user),
        "reads_records": request.user.holds(*RECORD_READERS),
        "sets_modes": request.user.holds(Role.SAFETY),
        "inquires": request.user.holds(*INQUIRERS),
        "reads_appointments": request.user.holds(*APPOINTMENT_READERS),
        "reads_ledger": request.user.holds(*reading.LEDGER_READERS),
    }
    return render(request, "reports/index.html", context)


def page(request: SignedInRequest, report: Report) -> HttpResponse:
    """With a filter that cannot be read there are no rows, lest today's pass for those of another day."""
    filters = ReportFilters(request.GET, user=request.user, report=report)
    if not filters.is_valid():
        context = {"title": report.title, "report": report, "filters": filters, "form": filters}
        return render(request, "reports/report.html", context, status=400)
    asked, wording = filters.asked(), Wording(report)
    listed = page_of(request, report.rows(asked))
    # Someone who has since been posted elsewhere is named, but their record is no longer the reader's.
    readable = Person.objects.visible_to(request.user).filter(pk__in=[row["person_id"] for row in listed])
    addresses = {pk: reverse("portal:person", args=[pk]) for pk in readable.values_list("pk", flat=True)}
    rows = [wording.on_screen(row, addresses.get(row["person_id"])) for row in listed]
    return render(request, "reports/report.html", _context(filters, asked) | {"page": listed, "rows": rows})


def export(request: SignedInRequest, report: Report, form: str) -> HttpResponseBase:
    """All the rows, as "print", "xlsx" or "csv". They pass through a file, so memory stays flat."""
    filters = ReportFilters(request.GET, user=request.user, report=report)
    if not filters.is_valid():
        return page(request, report)
    asked, wording = filters.asked(), Wording(report)
    rows = report.rows(asked)
    if form != "print":
        name = f"{report.key}-{asked.on}.{form}"
        return long_sheet_response(name, wording.headings, map(wording.cells, rows))
    context = _context(filters, asked) | {"now": timezone.now()}
    if brief := report.brief(asked):
        report = replace(report, columns=brief.columns)
        context |= {"report": report, "note": brief.note}
    stream = TemporaryFile()  # noqa: SIM115  The response closes it.
    write_printout(stream, request, Wording(report), brief.rows if brief else rows, context)
    stream.seek(0)
    return FileResponse(stream, content_type="text/html; charset=utf-8")


def share(request: SignedInRequest, report: Report) -> HttpResponse:
    filters = ReportFilters(request.GET, user=request.user, report=report)
    if not (filters.is_valid() and report.shared_as):
        return page(request, report)
    asked = filters.asked()
    rows = list(islice(report.rows(asked), MOST_SHARED + 1))
    lines = [report.shared_as(row) for row in rows[:MOST_SHARED]] or [_("Nothing matches.")]
    if len(rows) > MOST_SHARED:
        lines += ["", _("Only the first %(count)s are given here.") % {"count": MOST_SHARED}]
    if asked.q or asked.cadre or asked.status:
        lines += ["", _("The list was filtered, so others may be missing.")]
    scope = [str(asked.place)] if asked.place else asked.reach
    title = " · ".join([str(report.title), *scope, show_day(asked.on)])
    return text_response(f"{report.key}-{asked.on}", title, ["", *lines])


def _context(filters: ReportFilters, asked: Asked) -> dict[str, Any]:
    return {"title": filters.report.title, "report": filters.report, "filters": filters, "asked": asked}
