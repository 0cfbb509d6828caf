"""The register as a sheet that `import_register` reads back without changing any answer."""

from collections.abc import Iterator

from django.db.models import QuerySet

from competency.certificates.importing.columns import COLUMNS, NOT_OPERATING
from competency.certificates.importing.entries import Book, Event, ExtensionEntry, KnownCertificate
from competency.certificates.importing.stored import books_of
from core.batches import batches
from core.staff.models import Person
from core.staff.posts import post_as
from core.staff.roles import PlaceKind

Cells = dict[str, object]


def register_sheet(people: QuerySet[Person]) -> tuple[list[str], Iterator[list[object]]]:
    """The headings and the rows, for `write_sheet` or `sheet_response`."""
    return [str(column.heading) for column in COLUMNS], _rows(people)


def _rows(people: QuerySet[Person]) -> Iterator[list[object]]:
    for batch in batches(people.select_related("place").order_by("employee_id").iterator(2000)):
        books = books_of(batch)
        for person in batch:
            holder = _holder(person)
            for record in list(_records(person, books[person.pk])) or [{}]:
                cells = holder | record
                yield [cells.get(column.key) for column in COLUMNS]


def _holder(person: Person) -> Cells:
    return {
        "employee_id": person.employee_id,
        "name": person.name,
        "post": person.post,
        "post_now": person.post or NOT_OPERATING,
        "grade": person.grade,
        "station": person.place.code if person.place and person.place.kind == PlaceKind.STATION else "",
        "left_on": person.left_on,
        "medical_due_on": person.medical_due_on,
        "email": person.email,
        "mobile": person.mobile_shown,
    }


def _records(person: Person, book: Book) -> Iterator[Cells]:
    for known in book.certificates:
        certificate = _certificate(person, known)
        yield from [certificate | _extension(each.entry) for each in known.extensions] or [certificate]
    for stop in book.suspensions:
        yield _event("suspended", stop.entry.began) | _event("reinstated", stop.entry.lifted)


def _certificate(person: Person, known: KnownCertificate) -> Cells:
    entry = known.entry
    return {
        # A row's post gives its certificate's cadre.
        "post": post_as(entry.cadre, person.post),
        "number": entry.number,
        "issued_on": entry.issued_on,
        "issued_at": entry.signed_at,
        "last_day": entry.last_day,
        "institute": entry.institute,
        **_event("revoked", entry.revoked),
        **_event("voided", entry.voided),
    }


def _extension(entry: ExtensionEntry) -> Cells:
    cells: Cells = {"extended_to": entry.last_day, "extension_grade": entry.grade}
    # One that came with no signing date, and had ended by then, leaves as it came.
    if entry.signed_on and entry.signed_on <= entry.last_day:
        cells |= {"extended_on": entry.signed_on, "extended_at": entry.signed_at}
    return cells


def _event(name: str, event: Event | None) -> Cells:
    return {f"{name}_at": event.at, f"{name}_because": event.reason} if event else {}
