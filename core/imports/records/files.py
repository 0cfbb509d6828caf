"""The import and the export of a file that holds one kind of record."""

from collections.abc import Iterator
from functools import partial
from itertools import groupby
from operator import attrgetter
from typing import Any

from django.utils.translation import gettext_lazy
from django_stubs_ext import StrOrPromise

from core.imports.importer import Importer, Plan, Report, Sheet, Source, register
from core.imports.lookups import EMPLOYEE_ID, NAME, column
from core.imports.records.checks import is_voided
from core.imports.records.groups import ColumnGroup
from core.imports.records.plans import plan_records
from core.imports.records.reader import READERS, Reader
from core.sheets import Column, Table
from core.staff.models import Actor, Person
from core.staff.roles import Role

_VOIDS = (
    column("voided_at", gettext_lazy("Voided At"), "Voided At|On, अमान्य करने का समय"),
    column("voided_because", gettext_lazy("Voided Because"), "Voided Because, Void Reason"),
)


def register_records(kind: type[Reader[Any]], *, advice: StrOrPromise, readers: tuple[Role, ...]) -> Importer:
    """Also lets a register have its columns. `readers` may export those that they may see."""

    def parse(source: Source) -> Table:
        return source.table(_columns(kind))

    def plan(source: Source, actor: Actor) -> Plan:
        table = source.parsed(parse)
        report = Report.of(table)
        rows = {row.number: row for row in table.rows}
        return plan_records(table, [ColumnGroup(kind(actor, report), [rows], True)], report, actor)

    READERS.append(kind)
    return register(
        Importer(
            name=kind.name,
            title=kind.title,
            help=advice,
            roles=kind.roles,
            signers=kind.roles,
            plan=plan,
            parse=parse,
            columns=(EMPLOYEE_ID, NAME, *kind.columns),
            export=partial(_sheet, kind),
            exporters=readers,
        )
    )


def _columns(kind: type[Reader[Any]]) -> tuple[Column, ...]:
    return (EMPLOYEE_ID, NAME, *kind.columns, *_VOIDS)


def _sheet(kind: type[Reader[Any]], actor: Actor) -> Sheet:
    return [str(each.heading) for each in _columns(kind)], _rows(kind(actor, Report()))


def _rows(reader: Reader[Any]) -> Iterator[list[object]]:
    records: Any = reader.records()
    if isinstance(reader.actor, Person):
        records = records.visible_to(reader.actor)
    records = records.select_related("person", "voiding").order_by(
        "person__employee_id", *records.query.order_by
    )
    for person, theirs in groupby(records.iterator(2000), attrgetter("person")):
        for record in reader.exported(list(theirs)):
            void = [record.voiding.at, record.voiding.reason] if is_voided(record) else [None, None]
            yield [person.employee_id, person.name, *reader.cells(record).values(), *void]
