from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _

from competency.roster.importing.checking import Check, CheckedDuty, check_file
from competency.roster.importing.layout import COLUMNS, read_to_check
from competency.roster.importing.loading import ROSTER
from core.dates import show_moment
from core.imports.refused import all_problems
from core.imports.upload_pages import (
    answered,
    answers_context,
    keeping_for,
    matching_page,
    upload_page,
    uploaded,
)
from core.pages.lists import page_of
from core.sheets import UnmatchedColumns, sheet_response
from core.staff.access import SignedInRequest, allow
from core.staff.roles import RECORD_READERS


@allow(*RECORD_READERS)
def upload(request: SignedInRequest) -> HttpResponse:
    return upload_page(
        request,
        ROSTER,
        read_to_check,
        lambda key: reverse("roster_check:result", args=[key]),
        title=_("Check a roster file"),
        intro=_("Each duty in the file is checked against the register. Nothing is added to the roster."),
        button=_("Check"),
        columns=COLUMNS,
    )


@allow(*RECORD_READERS)
def match(request: SignedInRequest, key: str) -> HttpResponse:
    next_url = reverse("roster_check:result", args=[key])
    return matching_page(
        request, key, ROSTER, COLUMNS, read_to_check, next_url=next_url, back=reverse("roster_check:upload")
    )


@allow(*RECORD_READERS)
def result(request: SignedInRequest, key: str) -> HttpResponse:
    source = uploaded(request, key)
    try:
        check = check_file(actor=request.user, source=source)
    except UnmatchedColumns:
        return redirect("roster_check:match", key)
    if request.method == "POST":
        return keeping_for(request, key, request.path)(answered(request, ROSTER, source, check.report.asks))
    if request.GET.get("download") == "problems":
        return all_problems("roster-problems.xlsx", check.report)
    if request.GET.get("download") == "verdicts":
        return _verdicts(check)
    blocked_first = sorted(check.duties, key=lambda duty: duty.answer.allowed)
    context = {
        "title": source.name,
        "caption": _("Check a roster file"),
        "check": check,
        "report": check.report,
        "page": page_of(request, blocked_first, 200),
        "match_url": reverse("roster_check:match", args=[key]),
        **answers_context(check.report.asks),
    }
    return render(request, "imports/roster_check.html", context)


def _verdicts(check: Check) -> HttpResponse:
    headings = [_("Row"), _("Employee ID"), _("Name"), _("From"), _("To"), _("Status"), _("Cause")]
    rows = [_line(duty) for duty in check.duties]
    rows += [[each.row, "", "", "", "", _("Error"), each.message] for each in check.report.errors]
    return sheet_response("roster-check.xlsx", headings, rows)


def _line(duty: CheckedDuty) -> list[object]:
    times = show_moment(duty.starts), show_moment(duty.ends)
    return [duty.row, duty.employee_id, duty.name, *times, duty.label, duty.reason and duty.answer.message]
