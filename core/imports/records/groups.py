"""The columns of each kind of record that a sheet has, and the reading of people's rows through them."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from core.dates import show
from core.imports.records.checks import Findings, RecordCheck
from core.imports.records.reader import Reader
from core.sheets import Row
from core.staff.models import Person


@dataclass(frozen=True)
class ColumnGroup:
    reader: Reader[Any]
    # For each record that a row can hold, the rows as read through its columns, by their numbers.
    readings: Sequence[Mapping[int, Row]]
    # In a file of this kind alone, every row must hold a record.
    is_whole_file: bool = False

    def rows(self, rows: Sequence[Row]) -> list[Row]:
        return [reading[row.number] for reading in self.readings for row in rows]

    def filled(self, rows: Sequence[Row]) -> list[Row]:
        keys = self.reader.telling
        return [row for row in self.rows(rows) if self.is_whole_file or any(map(row.is_filled, keys))]

    def understood(self, row: Row, findings: Findings) -> list[object]:
        """For the preview, a cell for each of `headings`."""
        records = [
            self.reader.cells(each.record).values()
            for each in (*findings.new, *findings.known)
            if each.reader is self.reader and each.row.number == row.number
        ]
        if self.is_whole_file:
            return list(records[0])
        return ["; ".join(", ".join(str(show(cell)) for cell in cells if cell) for cells in records)]

    @property
    def headings(self) -> list[Any]:
        return [each.heading for each in self.reader.columns] if self.is_whole_file else [self.reader.title]


class BatchCheck:
    """Reads what is stored for a batch of people once."""

    def __init__(self, groups: Sequence[ColumnGroup], person_ids: Collection[int]) -> None:
        self._stored = [(group, group.reader.stored(person_ids)) for group in groups]

    def findings(self, person: Person, rows: Sequence[Row]) -> Findings:
        findings = Findings()
        for group, stored in self._stored:
            check = RecordCheck(group.reader, person, stored[person.pk], findings)
            check.run(group.filled(rows), group.rows(rows))
        return findings
