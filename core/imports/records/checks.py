"""Which of one person's rows bring a new record, which repeat one, and which are refused."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from django.utils.translation import gettext as _

from core.dates import show
from core.errors import Refusal
from core.imports.records.reader import Reader
from core.sheets import Row, RowError
from core.staff.models import Person


class Found(NamedTuple):
    reader: Reader[Any]
    row: Row
    record: Any


@dataclass
class Findings:
    """Of one person. The keys are the numbers of rows."""

    new: list[Found] = field(default_factory=list)
    known: list[Found] = field(default_factory=list)
    # For a row that says what an earlier one does, that row.
    twins: dict[int, int] = field(default_factory=dict)
    errors: dict[int, RowError] = field(default_factory=dict)

    def brings(self, row: Row) -> bool:
        return any(each.row.number == row.number for each in self.new)


def is_voided(record: Any) -> bool:
    return hasattr(record, "voiding")


class RecordCheck:
    """Of one person's records of one kind. It adds to `findings`."""

    def __init__(
        self, reader: Reader[Any], person: Person, stored: Sequence[Any], findings: Findings
    ) -> None:
        self.reader, self.person, self.findings = reader, person, findings
        self.live = [each for each in stored if not is_voided(each)]
        self.voided = [each for each in stored if is_voided(each)]

    def run(self, filled: Sequence[Row], rows: Sequence[Row]) -> None:
        fresh = defaultdict(list)
        for row in filled:
            try:
                self.reader.check_authority(row, self.person)
                found = Found(self.reader, row, self._read(row, rows))
                if self._is_known(found):
                    self.findings.known.append(found)
                else:
                    self._check_new(found)
                    fresh[self._identity(found.record)].append(found)
            except RowError as error:
                self.findings.errors.setdefault(row.number, error)
        for alike in fresh.values():
            self._take(alike)

    def _read(self, row: Row, rows: Sequence[Row]) -> Any:
        try:
            return self.reader.read(row, self.person, rows, self.live)
        except Refusal as refusal:
            raise row.error(refusal.field, refusal.message) from None

    def _is_known(self, found: Found) -> bool:
        row, report = found.row, self.reader.report
        is_live = any(self._repeats(found, each) for each in self.live)
        was_voided = any(self._repeats(found, each) for each in self.voided)
        if row.moment("voided_at") is None:
            if row.text("voided_because"):
                raise row.error("voided_at", _("A reason is given, but no date. Give the date too."))
            if was_voided and not is_live:
                report.notice(
                    row, None, _("This record was voided here, and this row does not bring it back.")
                )
            return is_live or was_voided
        if is_live and not was_voided:
            message = _("This record is not voided here, and a file cannot void it. Void it on its page.")
            raise row.error("voided_at", message)
        if not was_voided:
            report.notice(row, "voided_at", _("This record is voided, so it is not loaded."))
        return True

    def _repeats(self, found: Found, stored: Any) -> bool:
        ours, theirs = self.reader.cells(found.record), self.reader.cells(stored)
        return all(theirs[key] in (None, ours[key]) for key in self.reader.stated(found.row))

    def _check_new(self, found: Found) -> None:
        identity = self._identity(found.record)
        if self.person == self.reader.actor:
            message = _("Nobody signs on their own record. Another officer must do it.")
            raise found.row.error("employee_id", message)
        if any(self._identity(each) == identity for each in self.live):
            message = _(
                "A different record of %(day)s is already here, and an import never changes one. "
                "Correct the row, or void that record first."
            )
            raise found.row.error(self.reader.identity[-1], message % {"day": show(identity[-1])})

    def _take(self, alike: list[Found]) -> None:
        first, cells = alike[0], self.reader.cells
        if rival := next((each for each in alike if cells(each.record) != cells(first.record)), None):
            for each in alike:
                self._refuse_beside(each, rival if cells(each.record) == cells(first.record) else first)
            return
        self.findings.new.append(first)
        self.findings.twins |= {each.row.number: first.row.number for each in alike[1:]}

    def _refuse_beside(self, found: Found, other: Found) -> None:
        ours, theirs = self.reader.cells(found.record), self.reader.cells(other.record)
        message = _("Row %(row)s says otherwise for the same person and day. Correct one of the two.")
        key = next(key for key in ours if ours[key] != theirs[key])
        error = found.row.error(key, message % {"row": other.row.number})
        self.findings.errors.setdefault(found.row.number, error)

    def _identity(self, record: Any) -> tuple[Any, ...]:
        cells = self.reader.cells(record)
        return tuple(cells[key] for key in self.reader.identity)
