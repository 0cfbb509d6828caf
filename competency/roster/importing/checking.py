"""Asking the gate about every duty in a file. Nothing is written."""

from dataclasses import dataclass, replace
from datetime import datetime

from django.utils.translation import gettext as _

from competency.roster import gate
from competency.roster.importing.layout import read_to_check
from competency.roster.importing.loading import reach_of
from competency.roster.importing.reading import Reader
from competency.roster.models import Duty
from competency.roster.rules import Kind
from competency.roster.services.wanted import Wanted, drafted
from core.errors import Refusal
from core.imports.importer import Report, Source
from core.staff.models import Actor
from core.staff.posts import Post

FIELDS = ("row", "employee_id", "starts", "ends", "verdict", "reason")


@dataclass(frozen=True, slots=True)
class CheckedDuty:
    row: int
    employee_id: str
    name: str
    starts: datetime
    ends: datetime
    answer: gate.Verdict

    @property
    def verdict(self) -> str:
        return "allowed" if self.answer.allowed else "blocked"

    @property
    def label(self) -> str:
        return _("Allowed") if self.answer.allowed else _("Blocked")

    @property
    def reason(self) -> str | None:
        return self.answer.reason


@dataclass(frozen=True)
class Check:
    """Rows that could not be read are among the report's errors, and have no verdict."""

    report: Report
    duties: list[CheckedDuty]

    @property
    def blocked(self) -> list[CheckedDuty]:
        return [duty for duty in self.duties if not duty.answer.allowed]

    @property
    def allowed(self) -> bool:
        return not (self.report.errors or self.blocked)


def check_file(*, actor: Actor, source: Source) -> Check:
    """A file that cannot be read at all is a `Refusal`."""
    table, among = source.parsed(read_to_check), reach_of(actor)
    report = Report.of(table)
    reader = Reader(table, report, among)
    rows, asked = [], []
    for entry in reader.entries():
        try:
            duty = _drafted(entry.wanted, reader)
        except Refusal as refusal:
            report.refuse(entry.row, entry.error(refusal))
            continue
        if duty.kind == Kind.OPERATING:
            rows.append((entry.row.number, duty.person.name))
            asked.append(gate.Asked(duty.person.employee_id, duty.post, duty.starts_at, duty.ends_at))
    report.sort()
    duties = [
        CheckedDuty(number, each.employee_id, name, each.starts_at, each.ends_at, verdict)
        for (number, name), each, verdict in zip(rows, asked, gate.check_all(asked, among=among), strict=True)
    ]
    return Check(report, duties)


def _drafted(wanted: Wanted, reader: Reader) -> Duty:
    if wanted.person.pk is None and not wanted.post:
        # A stranger has no post of their own, and is refused for every post alike.
        wanted = replace(wanted, post=Post.SM)
    return drafted(wanted, reader.shifts_for(wanted))
