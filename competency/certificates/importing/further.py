"""Who loads which part of a register that also holds medicals, assurances or qualifications."""

from collections.abc import Sequence

from django.utils.translation import gettext as _

from core.imports.importer import Plan, Report
from core.imports.records.groups import ColumnGroup
from core.imports.records.plans import plan_records
from core.imports.records.wide_sheets import leave
from core.sheets import Problem, Table
from core.staff.models import Actor, Person
from core.staff.roles import Role

# They send a register only for its further columns.
GUESTS = (Role.TI, Role.SAFETY, Role.AREA)
SIGNERS = (Role.PRINCIPAL, *GUESTS)
SENDERS = (*SIGNERS, Role.ADMIN)


def loads_the_register(actor: Actor, table: Table, groups: Sequence[ColumnGroup]) -> bool:
    """An administrator cannot sign for certificates, so one who may sign for other columns loads those."""
    if not isinstance(actor, Person) or actor.holds(Role.PRINCIPAL):
        return True
    return actor.holds(Role.ADMIN) and not (groups and "number" in table.headings)


def plan_further_alone(table: Table, groups: Sequence[ColumnGroup], report: Report, actor: Actor) -> Plan:
    read = (row.layout for group in groups for row in group.rows(table.rows[:1]))
    used = {layout.headings[key] for layout in read for key in layout.positions}
    others = [heading for heading in table.headings.values() if heading not in used]
    leave(report, table, others, [Role.PRINCIPAL])
    if not groups:
        report.errors.append(Problem(None, None, _("The file has no columns that you may sign for.")))
    return plan_records(table, groups, report, actor)
