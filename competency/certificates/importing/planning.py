"""From a whole file to a plan: what it adds, what it repeats, and what is wrong with it."""

from collections.abc import Iterator, Sequence
from datetime import datetime

from django.db.models import QuerySet
from django.utils import timezone
from django.utils.translation import gettext_lazy

from competency.certificates.importing import stored
from competency.certificates.importing.columns import PAPER_COLUMNS
from competency.certificates.importing.entries import Book, Entry
from competency.certificates.importing.further import SENDERS, loads_the_register, plan_further_alone
from competency.certificates.importing.grouping import Grouping
from competency.certificates.importing.holders import pasts_of
from competency.certificates.importing.outdated import Footprint
from competency.certificates.importing.person_check import Effect, FileCheck, PersonCheck
from competency.certificates.importing.reading import Reader
from competency.certificates.importing.table import read_register
from competency.certificates.importing.writing import Writer
from core.audit import models as audit
from core.batches import batches
from core.imports.asking import Asker
from core.imports.importer import Plan, Report, Source
from core.imports.lookups import Stations
from core.imports.records.additions import Additions
from core.imports.records.groups import BatchCheck, ColumnGroup
from core.imports.records.wide_sheets import groups_in
from core.staff.models import Actor, Signature
from core.staff.roles import Role
from core.staff.signing import Fact

_PREVIEWED = ("employee_id", "name", "post", "number", "issued_on", "last_day", "extended_to")


def plan_register(source: Source, actor: Actor) -> Plan:
    table, now = source.parsed(read_register), timezone.now()
    report = Report.of(table, [column.heading for column in PAPER_COLUMNS if column.key in _PREVIEWED])
    asker = Asker(source.matching, report.asks)
    further = groups_in(table, report, actor, asker, SENDERS)
    if not loads_the_register(actor, table, further):
        return plan_further_alone(table, further, report, actor)
    # Records on a sheet that is not read could be anyone's, so no row can safely be loaded without them.
    if any(error.row is None for error in table.errors):
        return Plan(report, Writer([], now).finish)
    report.preview_headings = [*report.preview_headings, *(group.reader.title for group in further)]
    file = FileCheck(actor, report, Reader(now, report.notice, Stations().find, asker))
    books, additions = [], Additions()
    for check in _checked(file, Grouping(table, report), further):
        _count(check, report, further)
        additions.add(check.further_records)
        if check.accepted and (check.book.details or check.book.changes_cover):
            books.append(check.book)
    report.forget_notices_of_refused()
    return _plan(report, books, additions, now)


def _plan(report: Report, books: list[Book], additions: Additions, now: datetime) -> Plan:
    writer, footprint = Writer(books, now), Footprint(books)
    changes_cover = any(book.changes_cover for book in books)
    report.facts = _facts(books) + additions.facts
    report.signers = (Role.PRINCIPAL,) if changes_cover else additions.signers

    def apply(actor: Actor, signature: Signature | None) -> None:
        """No duty is judged until all is written, or a certificate might restore one that a medical stops."""
        writer.prepare(actor, signature)
        additions.write(actor, signature)
        writer.finish(actor, signature)
        additions.announce(actor)

    def is_outdated_by(entries: QuerySet[audit.Entry]) -> bool:
        return footprint.is_touched_by(entries) or additions.is_touched_by(entries)

    return Plan(report, apply, changes_cover or bool(additions), writer.prepare, is_outdated_by)


def _checked(file: FileCheck, grouping: Grouping, further: list[ColumnGroup]) -> Iterator[PersonCheck]:
    for batch in batches(grouping.groups):
        listed = [group.person for group in batch if group.person.pk]
        ids = [person.pk for person in listed]
        books, pasts, records = stored.books_of(listed), pasts_of(ids), BatchCheck(further, ids)
        for group in batch:
            book = books.get(group.person.pk) or Book(group.person.employee_id)
            check = PersonCheck(file, group, book, pasts[group.person.pk])
            if further:
                check.read_further(records)
            check.run(grouping.stray_of(group))
            yield check


def _count(check: PersonCheck, report: Report, further: Sequence[ColumnGroup]) -> None:
    for entry in check.accepted:
        if check.effects[entry.row.number] == Effect.NONE:
            report.unchanged += 1
        else:
            report.created += 1
        records = (cell for group in further for cell in group.understood(entry.row, check.findings))
        report.show(check.book.employee_id, *_understood(entry), *records)


def _understood(entry: Entry) -> list[object]:
    paper, extension = entry.certificate, entry.extension
    days = [paper.number, paper.issued_on, paper.last_day] if paper else [None] * 3
    return [entry.holder.name, entry.holder.post, *days, extension and extension.last_day]


def _facts(books: list[Book]) -> list[Fact]:
    voided = sum(known.entry.voided is not None for book in books for known in book.new_certificates)
    counts = [
        ("people", gettext_lazy("New people"), sum(not book.person_id for book in books)),
        ("certificates", gettext_lazy("Certificates"), sum(len(book.new_certificates) for book in books)),
        ("extensions", gettext_lazy("Extensions"), sum(len(book.new_extensions) for book in books)),
    ]
    rarer = [
        (
            "changed",
            gettext_lazy("People changed"),
            sum(bool(book.person_id and book.details) for book in books),
        ),
        ("revocations", gettext_lazy("Revocations"), sum(len(book.new_revocations) for book in books)),
        ("voids", gettext_lazy("Voided entries"), voided),
        (
            "suspensions",
            gettext_lazy("Periods off train duty"),
            sum(len(book.new_suspensions) for book in books),
        ),
    ]
    return [Fact(*count) for count in counts] + [Fact(*count) for count in rarer if count[2]]
