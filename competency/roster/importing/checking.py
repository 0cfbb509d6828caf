"""Asking the gate about every duty in a file. Nothing is written."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from datetime import datetime

from django.utils.translation import gettext as _

from competency.roster import gate
from competency.roster.duties.wanted import drafted
from competency.roster.importing.layout import read_to_check
from competency.roster.importing.loading import ROSTER, reach_of
from competency.roster.importing.reading import Reader
from competency.roster.models import Duty
from competency.roster.rules import Kind
from core.batches import batches
from core.errors import Refusal
from core.imports.importer import Report, Source
from core.imports.remembering import recall
from core.staff.models import Actor
from core.staff.models.reach import Reach
from core.staff.posts import Post

FIELDS = ("row", "employee_id", "starts", "ends", "verdict", "reason")
_BATCH = 30_000


@dataclass(slots=True)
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
        return _("Allowed") if self.answer.allowed else _("Stopped")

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
    report, duties = check_in_turn(actor=actor, source=source)
    return Check(report, list(duties))


def check_in_turn(*, actor: Actor, source: Source) -> tuple[Report, Iterator[CheckedDuty]]:
    """The same, holding few duties at once. The report is whole only after the last of them."""
    table, among = recall(actor, ROSTER, source).parsed(read_to_check), reach_of(actor)
    report = Report.of(table)
    return report, _checked(Reader(table, report, among), among, actor)


def _checked(reader: Reader, among: Reach, actor: Actor) -> Iterator[CheckedDuty]:
    for batch in batches(_asked(reader), _BATCH):
        verdicts = gate.check_all([asked for _row, _name, asked in batch], among=among, told=actor)
        for (row, name, asked), verdict in zip(batch, verdicts, strict=True):
            yield CheckedDuty(row, asked.employee_id, name, asked.starts_at, asked.ends_at, verdict)
    reader.report.sort()


def _asked(reader: Reader) -> Iterator[tuple[int, str, gate.Asked]]:
    """Each train operational duty, with its row and its person's name."""
    # A roster repeats a few shifts, whose post and hours are the same whoever works them.
    # Only those are taken from a draft. The gate is asked about every duty.
    drafts: dict[tuple[object, ...], Duty] = {}
    for read in reader.duties():
        wanted, person = read.wanted, read.wanted.person
        shifts = reader.shifts_for(person, wanted.station)
        # A stranger has no post of their own, and is refused for every post alike.
        post = wanted.post or (person.post if person.pk else Post.SM)
        terms = (
            wanted.day,
            wanted.after_midnight,
            wanted.code,
            wanted.starts,
            wanted.ends,
            wanted.kind,
            post,
            shifts,
        )
        if (duty := drafts.get(terms)) is None:
            if len(drafts) >= _BATCH:
                drafts.clear()
            try:
                duty = drafts[terms] = drafted(replace(wanted, post=post), shifts.by_code)
            except Refusal as refusal:
                reader.report.refuse(read.row, read.error(refusal))
                continue
        if duty.kind == Kind.OPERATING:
            asked = gate.Asked(person.employee_id, duty.post, duty.starts_at, duty.ends_at, wanted.station.pk)
            yield read.row.number, person.name, asked
