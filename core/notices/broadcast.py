"""Telling thousands of people one thing. The database makes the rows, so the statements do not grow."""

from typing import Any

from django.db import connection, transaction
from django.db.models import Max, Model, QuerySet, Value
from django.utils import timezone

from core.notices.delivery import channels
from core.notices.kinds import Kind
from core.notices.models import Delivery, Notice
from core.notices.services import compose
from core.staff.models import Person


@transaction.atomic(savepoint=False)
def tell_all(kind: Kind, to: QuerySet[Person], *, event: object, link: str = "", **data: object) -> None:
    """As `tell`, under the ledger's lock, for a notice that is each reader's own and names no `person`."""
    [notice] = compose(kind, [Person()], event=event, link=link, **data)
    told = Notice.objects.filter(code=notice.code, event=notice.event)
    last = Notice.objects.aggregate(last=Max("pk", default=0))["last"]
    _insert_for_each(to.exclude(pk__in=told.values("recipient")), notice, "recipient")
    for transport in channels.in_use():
        if transport.carries(kind) and (reached := transport.reach(Person.objects.filter(pk__in=to))):
            new = transport.picks(told.filter(pk__gt=last, recipient__among=list(reached)))
            _insert_for_each(new, Delivery(channel=transport.channel, due_at=timezone.now()), "notice")


def _insert_for_each(rows: QuerySet[Any], pattern: Model, name: str) -> None:
    """One copy of the pattern for each row, with the row's id in the field of this name."""
    meta, quote = pattern._meta, connection.ops.quote_name
    values = {field: getattr(pattern, field.attname) for field in meta.concrete_fields}
    fixed = {field.column: Value(value, field) for field, value in values.items() if value is not None}
    select, arguments = rows.order_by().values_list("pk", *fixed.values()).query.sql_with_params()
    columns = ", ".join(quote(str(column)) for column in (f"{name}_id", *fixed))
    with connection.cursor() as cursor:
        cursor.execute(f"INSERT INTO {quote(meta.db_table)} ({columns}) {select}", arguments)
