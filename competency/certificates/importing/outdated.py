"""Which changes to the records outdate the plan for a register.

Only people for whom something is written count. For anyone else, it is as if the file had come first.
"""

from collections.abc import Sequence

from django.db.models import QuerySet

from competency.certificates.importing.entries import Book
from competency.certificates.models import (
    Certificate,
    Extension,
    Reinstatement,
    Revocation,
    Suspension,
    Voiding,
)
from core.audit.models import Entry, fields_in
from core.imports.loads import entries_of
from core.staff.models import Appointment, Person, Place, Policy, Posting

_OF_A_HOLDER = (Person, Posting, Appointment, Certificate, Extension, Revocation, Voiding)


class Footprint:
    """The people, employee IDs and certificate numbers that a plan writes."""

    def __init__(self, books: Sequence[Book]) -> None:
        listed = [book for book in books if book.person_id]
        self._people = {book.person_id for book in listed}
        # A suspension bears on nothing else that a file adds, and the standings are worked out after it.
        self._stoppable = {book.person_id for book in listed if book.new_extensions or book.new_suspensions}
        self._has_leavers = any("left_on" in book.details for book in listed)
        self._new_ids = {_bare(book.employee_id) for book in books if not book.person_id}
        self._numbers = {known.entry.number_key for book in books for known in book.new_certificates}

    def is_touched_by(self, entries: QuerySet[Entry]) -> bool:
        # Who may leave depends on which administrators remain.
        shared = (Place, Policy, Person, Appointment) if self._has_leavers else (Place, Policy)
        return (
            entries_of(entries, *shared).exists()
            or not self._people.isdisjoint(_about(entries_of(entries, *_OF_A_HOLDER)))
            or not self._stoppable.isdisjoint(_about(entries_of(entries, Suspension, Reinstatement)))
            or not self._numbers.isdisjoint(_values(entries_of(entries, Certificate), "number_key"))
            or not self._new_ids.isdisjoint(
                map(_bare, _values(entries_of(entries, Person), "employee_id", "username"))
            )
        )


def _about(entries: QuerySet[Entry]) -> set[int | None]:
    return set(entries.values_list("about_id", flat=True))


def _values(entries: QuerySet[Entry], *names: str) -> set[str]:
    copies = map(fields_in, entries.values_list("data", flat=True))
    return {fields[name] for fields in copies for name in names if fields.get(name)}


def _bare(employee_id: str) -> str:
    """101 and 00101 may be one person."""
    return employee_id.lstrip("0").upper()
