"""A report, kept with its job so that the page need not read the file again."""

from django.core.paginator import Paginator
from django.template.loader import render_to_string

from core.dates import show
from core.imports import refused
from core.imports.asking import Ask
from core.imports.importer import RECORDS_ON_A_PAGE, Report
from core.imports.models import ImportJob
from core.sheets import Problem, write_sheet
from core.staff.roles import Role
from core.staff.signing import Fact


def keep_report(job: ImportJob, report: Report, *, needs_signature: bool = False) -> None:
    job.report = report.as_json()
    job.shown = {
        "needs_signature": needs_signature,
        "signers": list(report.signers),
        "left": report.left,
        "offered": report.offered,
        "facts": [[fact.key, str(fact.label), fact.value] for fact in report.facts],
        "headings": [str(heading) for heading in report.preview_headings],
        "rows": [[str(show(cell)) for cell in cells] for cells in report.preview],
        "passed_over": list(report.table.passed_over) if report.table else [],
    }
    if job.dry_run and job.kind.mend:
        job.shown["to_mend"] = list(report.records)
    elif job.dry_run and report.records:
        page = Paginator(report.records, RECORDS_ON_A_PAGE).page(1)
        job.shown["records"] = render_to_string(job.kind.preview_template, {"page": page})
    if table := report.table_to_mend:
        job.refused_sheet = write_sheet(*refused.to_mend(report, table), ending=".xlsx")


def report_of(job: ImportJob) -> Report:
    if job.report is None:
        return Report()
    return Report(
        created=job.report["created"],
        unchanged=job.report["unchanged"],
        notices=[Problem(**each) for each in job.report["notices"]],
        errors=[Problem(**each) for each in job.report["errors"]],
        skipped=[Problem(**each) for each in job.report.get("skipped", [])],
        asks=[Ask(**each) for each in job.report.get("asks", [])],
        facts=[Fact(*each) for each in job.shown["facts"]],
        signers=[Role(each) for each in job.shown.get("signers", [])],
        offered=job.shown.get("offered", 0),
        records=job.shown.get("to_mend", ()),
        left=job.shown.get("left", []),
        preview_headings=job.shown["headings"],
        preview=job.shown["rows"],
    )
