"""From a table of the records of listed people to a plan."""

from collections.abc import Sequence

from django.utils.translation import gettext as _

from core.batches import batches
from core.imports.importer import Plan, Report
from core.imports.records.additions import Additions
from core.imports.records.checks import Findings
from core.imports.records.groups import BatchCheck, ColumnGroup
from core.imports.records.owners import Owners
from core.sheets import Row, Table
from core.staff.models import Actor, Person


def plan_records(table: Table, groups: Sequence[ColumnGroup], report: Report, actor: Actor) -> Plan:
    additions = Additions()
    report.preview_headings = [_("Employee ID"), _("Name"), *(h for group in groups for h in group.headings)]
    # Records on a sheet that is not read could be anyone's, so no row can safely be loaded without them.
    if any(error.row is None for error in report.errors):
        return Plan(report, additions.apply)
    filled = [row for row in table.rows if any(group.filled([row]) for group in groups)]
    owners = Owners(table, filled, report, actor)
    for batch in batches(owners.rows):
        check, misnamed = BatchCheck(groups, [person.pk for person in batch]), owners.misnamed(batch)
        for person in batch:
            rows = owners.rows[person]
            findings = check.findings(person, rows)
            findings.errors |= {row.number: misnamed[row.number] for row in rows if row.number in misnamed}
            _hold_back(findings, groups, rows, owners.stray_of(person))
            additions.add(each for each in findings.new if each.row.number not in findings.errors)
            for row in rows:
                _count(report, groups, person, row, findings)
    report.forget_notices_of_refused()
    report.facts, report.signers = additions.facts, additions.signers
    return Plan(report, additions.apply, bool(additions), is_outdated_by=additions.is_touched_by)


def _hold_back(findings: Findings, groups: Sequence[ColumnGroup], rows: list[Row], stray: int | None) -> None:
    """Without a refused row, the others might clear someone whom the whole file would not."""
    message = _(
        "Left out with row %(row)s, which is refused and may shorten this person's validity. Mend"
        " that row, and load the two together."
    )
    while findings.errors or stray:
        refused = [row for row in rows if row.number in findings.errors]
        doubts = {group.reader: group.filled(refused) for group in groups}
        held = {}
        for reader, row, record in findings.new:
            spoilers = [each.number for each in doubts[reader] if reader.is_undone_by(record, each)]
            spoilers += [stray] if stray and reader.is_undone_by(record, None) else []
            if spoilers and row.number not in findings.errors:
                held[row.number] = row.error("employee_id", message % {"row": spoilers[0]})
        if not held:
            break
        findings.errors |= held
    for twin, first in findings.twins.items():
        if first in findings.errors:
            findings.errors.setdefault(twin, findings.errors[first])


def _count(report: Report, groups: Sequence[ColumnGroup], person: Person, row: Row, found: Findings) -> None:
    if error := found.errors.get(row.number):
        report.refuse(row, error)
    elif row.number in found.twins and not found.brings(row):
        message = _("This row repeats row %(row)s, and counts once.")
        report.notice(row, None, message % {"row": found.twins[row.number]})
    else:
        report.created += found.brings(row)
        report.unchanged += not found.brings(row)
        report.show(person.employee_id, person.name, *(c for g in groups for c in g.understood(row, found)))
