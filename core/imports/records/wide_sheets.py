"""The records that a sheet of another kind holds in further columns."""

from collections.abc import Collection, Sequence
from dataclasses import replace

from django.utils.translation import gettext as _

from core.imports.asking import Asker
from core.imports.importer import Report
from core.imports.records.groups import ColumnGroup
from core.imports.records.reader import READERS
from core.sheets import Problem, Table
from core.sheets.cells import quoted, written
from core.sheets.spare_columns import rows_through
from core.staff.models import Actor
from core.staff.roles import Role


def groups_in(
    table: Table, report: Report, actor: Actor, asker: Asker, senders: Collection[Role]
) -> list[ColumnGroup]:
    """Those that the actor may sign for. The report says which of the `senders` can load the others."""
    groups, spare, claimed = [], dict(table.others), set()
    for kind in reversed(READERS) if spare and table.rows else ():
        reader = kind(actor, report)
        claims = reader.claims(table, asker)
        positions = sorted({at for claim in claims for at in claim.values() if at in spare})
        claimed.update(positions)
        if claims and reader.may_sign:
            groups.append(ColumnGroup(reader, [rows_through(table, each, kind.columns) for each in claims]))
        elif claims:
            roles = [role for role in kind.roles if role in senders]
            leave(report, table, [written(spare[at]) for at in positions], roles)
    _forget_passing_over(report, table, claimed)
    return groups


def leave(report: Report, table: Table, headings: Sequence[str], roles: Sequence[Role]) -> None:
    message = _(
        "These columns are not loaded, since you may not sign for them: %(columns)s. "
        "The same file loads them for: %(roles)s."
    ) % {"columns": ", ".join(headings), "roles": " / ".join(str(role.label) for role in roles)}
    report.left.append(message)
    report.notices.append(Problem(table.header_row, None, message))


def _forget_passing_over(report: Report, table: Table, claimed: set[int]) -> None:
    unread = {written(cell) for at, cell in table.others if at not in claimed}
    read = {written(cell) for at, cell in table.others if at in claimed} - unread
    stale = {each for each in table.notices if each.row == table.header_row and each.column in read}
    report.notices = [each for each in report.notices if each not in stale]
    passed_over = [each for each in table.passed_over if each not in map(quoted, read)]
    report.table = replace(table, passed_over=passed_over)
