"""Queries whose SQL is written once a day, and only run after that. Every call reads the database.

Django spends several times longer on writing a small query than the database spends on answering it.
This stands on Django's private API, so it is only for sitting an exam, every page's frame and the gate.
"""

import inspect
import json
import re
import sys
from collections.abc import Callable, Collection
from contextvars import ContextVar
from dataclasses import is_dataclass
from datetime import date, datetime, timedelta
from functools import lru_cache, wraps
from typing import Any, NamedTuple, ParamSpec, TypeVar

from django.db import DEFAULT_DB_ALIAS, connections, models
from django.db.models import Expression, Lookup, QuerySet
from django.db.models.sql import UpdateQuery
from django.utils import timezone

from core.dates import today

P = ParamSpec("P")
Row = TypeVar("Row")
Values = dict[str, Any]

_compiling = ContextVar("compiling", default=False)
_MOMENT = re.compile(r"\d{4}-\d\d-\d\d \d\d:")
_LARGEST = 2**63 - 1
_FIELDS = {
    int: models.BigIntegerField,
    str: models.TextField,
    bool: models.BooleanField,
    date: models.DateField,
    datetime: models.DateTimeField,
}


class _Slot(Expression):
    """Stands in for an argument while the query is written."""

    def __init__(self, name: str, kind: Any) -> None:
        super().__init__(_FIELDS.get(kind, models.JSONField)())
        self.name, self.kind = name, kind if kind in _FIELDS else object

    def __bool__(self) -> bool:
        # Django asks this of every expression, to learn whether there is one.
        if sys._getframe(1).f_globals["__name__"].startswith("django."):
            return True
        raise TypeError(f"A compiled query cannot branch on `{self.name}`, which differs from call to call.")

    def __format__(self, how: str) -> str:
        raise TypeError(f"A compiled query cannot put `{self.name}` into text.")

    def __str__(self) -> str:
        return format(self)

    def as_sql(self, compiler: Any, connection: Any) -> tuple[str, list[Any]]:
        return "%s", [self]

    def value(self, values: Values, connection: Any) -> Any:
        value = values[self.name]
        if not isinstance(value, self.kind):
            # None would be compared with "=", and quietly match nothing.
            raise TypeError(f"`{self.name}` must be {self.kind.__name__}, not {type(value).__name__}.")
        if isinstance(self.output_field, models.BigIntegerField) and isinstance(value, int):
            # SQLite takes no larger number, and no row has this one.
            return max(-_LARGEST, min(value, _LARGEST))
        return self.output_field.get_db_prep_save(value, connection)


class Clock(_Slot):
    """This server's time, read when the query runs. A compiled query needs it in place of `now()`."""

    def __init__(self, ahead: timedelta = timedelta()) -> None:
        super().__init__("", datetime)
        self.ahead = ahead

    def as_sql(self, compiler: Any, connection: Any) -> tuple[str, list[Any]]:
        return "%s", [self if _compiling.get() else self.value({}, connection)]

    def value(self, values: Values, connection: Any) -> Any:
        return connection.ops.adapt_datetimefield_value(timezone.now() + self.ahead)


class _Many(_Slot):
    def value(self, values: Values, connection: Any) -> Any:
        return _as_one(values[self.name], connection)


def _as_one(many: Collection[int] | Collection[str], connection: Any) -> Any:
    listed = list(many)
    if connection.vendor != "postgresql":
        return json.dumps(listed)
    # Untyped, so that it takes the column's type. PostgreSQL cannot hash an array of narrower numbers.
    return f"{{{json.dumps(listed)[1:-1]}}}" if all(type(each) is int for each in listed) else listed


@models.ForeignObject.register_lookup
@models.Field.register_lookup
class Among(Lookup[Any]):
    """`__among` is `__in` for numbers or texts, sent as one value. So the SQL is the same for any number."""

    lookup_name = "among"
    prepare_rhs = False

    def as_sql(self, compiler: Any, connection: Any) -> tuple[str, list[Any]]:
        column, values = self.process_lhs(compiler, connection)
        test, many = among(self.rhs, connection)
        return f"{column} {test}", [*values, many]


def among(many: Any, connection: Any) -> tuple[str, Any]:
    """The SQL that follows a column, and its one value."""
    test = "= ANY(%s)" if connection.vendor == "postgresql" else "IN (SELECT value FROM json_each(%s))"
    return test, _Many(many.name, list) if isinstance(many, _Slot) else _as_one(many, connection)


class Update(NamedTuple):
    rows: QuerySet[Any]
    values: Values


def compiled(write: Callable[P, QuerySet[Any, Row]]) -> Callable[P, list[Row]]:
    """For a function that only hands its arguments to a queryset. Misuse raises `TypeError`.

    Each is annotated as one of `_FIELDS`, or is JSON, or a collection for `__among`. It may use `today()`.
    Only a frozen dataclass is given as it is: the SQL is written anew for each value of that.
    """
    prepare = _preparer(write, lambda rows: (rows, rows.query))

    @wraps(write)
    def run(*arguments: P.args, **named: P.kwargs) -> list[Row]:
        written, compiler = prepare(arguments, named)
        query = _like(written.query, get_compiler=lambda *_, **__: compiler)
        return list(_like(written, _query=query))

    return run


def first(rows: list[Row]) -> Row | None:
    return rows[0] if rows else None


def compiled_update(write: Callable[P, Update]) -> Callable[P, int]:
    """As `compiled`, for an update of one table. It gives the number of rows changed."""

    def as_query(update: Update) -> tuple[None, Any]:
        query: Any = update.rows.query.chain(UpdateQuery)
        query.add_update_values(update.values)
        return None, query

    prepare = _preparer(write, as_query)

    @wraps(write)
    def run(*arguments: P.args, **named: P.kwargs) -> int:
        _nothing, compiler = prepare(arguments, named)
        with compiler.connection.cursor() as cursor:
            cursor.execute(*compiler.as_sql())
            return int(cursor.rowcount)

    return run


def _preparer(
    write: Callable[..., Any], as_query: Callable[[Any], tuple[Any, Any]]
) -> Callable[[tuple[Any, ...], Values], tuple[Any, Any]]:
    parameters = inspect.signature(write).parameters
    if any(each.annotation is each.empty or each.default is not each.empty for each in parameters.values()):
        raise TypeError(f"Each argument of {write.__name__} needs a type, and can have no default.")
    kinds = {name: each.annotation for name, each in parameters.items()}
    shaping = [name for name, kind in kinds.items() if is_dataclass(kind)]
    slots = {name: _Slot(name, kind) for name, kind in kinds.items()}

    @lru_cache(maxsize=256 if shaping else 2)
    def written_for(day: date, vendor: str, **shapes: object) -> tuple[Any, Any, str, tuple[Any, ...]]:
        before = _compiling.set(True)
        try:
            with connections[DEFAULT_DB_ALIAS].execute_wrapper(_refuse_to_read):
                rows, query = as_query(write(**slots | shapes))
            compiler = query.get_compiler(DEFAULT_DB_ALIAS)
            sql, values = compiler.as_sql()
        finally:
            _compiling.reset(before)
        if any(map(_is_moment, values)):
            raise TypeError(f"{write.__name__} would keep a moment for the whole day. Use Clock().")
        if unused := kinds.keys() - shapes.keys() - {each.name for each in values if isinstance(each, _Slot)}:
            raise TypeError(f"{write.__name__} does not hand {', '.join(sorted(unused))} to its query.")
        return rows, compiler, sql, values

    def prepare(arguments: tuple[Any, ...], named: Values) -> tuple[Any, Any]:
        connection, given = connections[DEFAULT_DB_ALIAS], dict(zip(kinds, arguments, strict=False)) | named
        if given.keys() != kinds.keys() or len(arguments) + len(named) != len(kinds):
            raise TypeError(f"{write.__name__} takes {', '.join(kinds) or 'no arguments'}.")
        shapes = {name: given[name] for name in shaping}
        rows, shared, sql, values = written_for(today(), connection.vendor, **shapes)
        filled = [each.value(given, connection) if isinstance(each, _Slot) else each for each in values]
        return rows, _like(shared, connection=connection, as_sql=lambda: (sql, filled))

    return prepare


def _refuse_to_read(*_statement: Any) -> None:
    raise TypeError("A compiled query would keep what it read from the database for the whole day.")


def _like(original: Any, **changes: Any) -> Any:
    """Threads share the original. `copy` will not do, since it runs a queryset."""
    twin = object.__new__(type(original))
    twin.__dict__ = vars(original) | changes
    return twin


def _is_moment(value: object) -> bool:
    """SQLite is given moments as text."""
    return isinstance(value, datetime) or (isinstance(value, str) and bool(_MOMENT.match(value)))
