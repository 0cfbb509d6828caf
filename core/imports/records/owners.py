"""Whose each row is, among the people whom the sender of the file may name."""

from collections import defaultdict
from collections.abc import Iterable, Sequence

from django.utils.translation import gettext as _

from core.audit.models import Entry, fields_in
from core.imports.importer import Report
from core.imports.loads import entries_of
from core.imports.lookups import People, employee_id_in
from core.sheets import Row, RowError, Table
from core.sheets.cells import written
from core.staff.models import Actor, Person
from core.staff.models.reach import Reach
from core.text import match_key


class Owners:
    def __init__(self, table: Table, rows: Iterable[Row], report: Report, actor: Actor) -> None:
        self._is_scoped = isinstance(actor, Person)
        among = Person.objects.within(Reach.to_find(actor)) if isinstance(actor, Person) else None
        self._people = People(report, among)
        self.rows: defaultdict[Person, list[Row]] = defaultdict(list)
        lost = list(table.unread)
        for row in rows:
            try:
                self.rows[self._owner(row)].append(row)
            except RowError as error:
                report.refuse(row, error)
                lost.append((row.number, row.cells))
        self._strays = {_clue(written(cell)): number for number, cells in lost for cell in cells}

    def stray_of(self, person: Person) -> int | None:
        """The number of a refused line that may be this person's."""
        clues = filter(None, map(_clue, (person.employee_id, person.name))) if self._strays else ()
        return next((self._strays[clue] for clue in clues if clue in self._strays), None)

    def misnamed(self, people: Sequence[Person]) -> dict[int, RowError]:
        """By the row's number. A mistyped ID must not give one person's record to another."""
        doubted = [
            (person, row, name)
            for person in people
            for row in self.rows[person]
            if row.is_filled("name") and (name := written(row.cells[row.layout.positions["name"]]))
            if name != person.name and match_key(name) != match_key(person.name)
        ]
        past = entries_of(Entry.objects.filter(subject_id__among={each[0].pk for each in doubted}), Person)
        once = {
            (pk, match_key(fields_in(data)["name"])) for pk, data in past.values_list("subject_id", "data")
        }
        message = _(
            "This row names %(name)s, but the staff list has %(person)s. Check the employee ID, "
            "or write the name as the list has it."
        )
        return {
            row.number: row.error("name", message % {"name": name, "person": person})
            for person, row, name in doubted
            if (person.pk, match_key(name)) not in once
        }

    def _owner(self, row: Row) -> Person:
        if person := self._people.find(row):
            return person
        if self._is_scoped:
            message = _(
                "None of your staff has the ID “%(value)s”. Check it, or have the register loaded first."
            )
        else:
            message = _("Nobody has the ID “%(value)s”. Check it, or load the register first.")
        raise row.error("employee_id", message % {"value": employee_id_in(row)})


def _clue(text: str) -> str:
    return match_key(text).lstrip("0")
