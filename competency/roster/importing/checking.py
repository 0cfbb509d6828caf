"""Asking the gate about every duty in a file. Nothing is written."""

from dataclasses import dataclass, replace
from datetime import datetime
from functools import cache

from django.utils.translation import gettext as _

from competency.roster import gate
from competency.roster.importing.layout import read_to_check
from competency.roster.importing.loading import people_for
from competency.roster.importing.reading import Reader
from competency.roster.models import Duty
from competency.roster.rules import DEFAULT_SHIFTS, Kind, Shift
from competency.roster.services.wanted import Wanted, drafted
from competency.roster.shifts import shifts_of
from core.errors import Refusal
from core.imports.importer import Report, Source
from core.staff.models import Actor, Place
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
    table, among = source.parsed(read_to_check), people_for(actor)
    report, drafting = Report.of(table), _Drafting()
    rows, asked = [], []
    for entry in Reader(table, report, among).entries():
        try:
            duty = drafting.duty(entry.wanted)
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


class _Drafting:
    """Where the file names no station, a shift's code has the hours of the person's own."""

    def __init__(self) -> None:
        self._shifts_at = cache(self._look_up)

    def duty(self, wanted: Wanted) -> Duty:
        if wanted.person.pk is None and not wanted.post:
            # A stranger has no post of their own, and is refused for every post alike.
            wanted = replace(wanted, post=Post.SM)
        return drafted(wanted, self._shifts_at(wanted.station.pk or wanted.person.place_id))

    def _look_up(self, place_id: int | None) -> dict[str, Shift]:
        station = Place.objects.stations().filter(pk=place_id or 0).first()
        return shifts_of(station) if station else {shift.code: shift for shift in DEFAULT_SHIFTS}
