"""Sorting a file's rows by whose they are."""

from collections import defaultdict
from dataclasses import dataclass, field

from core.imports.importer import Report
from core.imports.lookups import People, employee_id_in
from core.sheets import Row, RowError, Table
from core.sheets.cells import written
from core.staff.models import Person
from core.text import match_key


@dataclass(slots=True)
class Group:
    """One person's rows. The person is unsaved where the file is the first to name them."""

    person: Person
    rows: list[Row] = field(default_factory=list)


class Grouping:
    def __init__(self, table: Table, report: Report) -> None:
        self._report = report
        self._people = People(report, among=Person.objects.none())
        self._by_id: dict[str, Person] = {}
        for person in Person.objects.order_by().iterator():
            self._add(person)
        # The lines whose owner is in doubt, by each name or ID that they may hold.
        self._strays: dict[str, int] = {}
        for number, cells in table.unread:
            self._strays |= {_clue(written(cell)): number for cell in cells}
        self.groups = self._grouped(table.rows)

    def stray_of(self, group: Group) -> int | None:
        """The number of a refused line that may be this person's."""
        if not self._strays:
            return None
        clues = map(_clue, (group.person.employee_id, group.person.name, *map(_name_in, group.rows)))
        return next((self._strays[clue] for clue in clues if clue and clue in self._strays), None)

    def _grouped(self, rows: list[Row]) -> list[Group]:
        found: defaultdict[str, list[Row]] = defaultdict(list)
        # Whole IDs first, so that one that has lost its zeros finds its owner in any order of rows.
        for row in sorted(rows, key=lambda row: not _cell(row, "employee_id").startswith(("0", "०"))):
            try:
                found[self._owner(row).employee_id].append(row)
            except RowError as error:
                self._report.refuse(row, error)
                self._strays |= {_clue(_cell(row, key)): row.number for key in ("employee_id", "name")}
        groups = [
            Group(self._by_id[key], sorted(rows, key=lambda row: row.number)) for key, rows in found.items()
        ]
        return sorted(groups, key=lambda group: group.rows[0].number)

    def _owner(self, row: Row) -> Person:
        employee_id = employee_id_in(row)
        if row.text("post_now") and (exact := self._exported(row, employee_id)):
            return exact
        return self._people.find(row) or self._add(Person(employee_id=employee_id, name=_name_in(row)))

    def _exported(self, row: Row, employee_id: str) -> Person | None:
        """An export keeps its zeros, so there 101 and 00101 are two people if their names differ."""
        person = self._by_id.get(employee_id)
        if person and person.name == _name_in(row):
            return person
        padded = (self._by_id.get(employee_id.lstrip("0").zfill(width)) for width in range(1, 31))
        if (
            person is None
            and employee_id.isdecimal()
            and all(each.name != _name_in(row) for each in padded if each)
        ):
            return self._add(Person(employee_id=employee_id, name=_name_in(row)))
        return None

    def _add(self, person: Person) -> Person:
        self._by_id[person.employee_id] = person
        self._people.add(person)
        return person


def _cell(row: Row, key: str) -> str:
    """As written, even where it cannot be read."""
    return written(row.cells[row.layout.positions[key]])


def _name_in(row: Row) -> str:
    return _cell(row, "name")


def _clue(text: str) -> str:
    return match_key(text).lstrip("0")
