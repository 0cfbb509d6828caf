"""Most registers hold nothing for most people. One statement says which are worth reading."""

from collections.abc import Mapping
from typing import Any

from django.db.models import Exists, QuerySet

from core.staff.models import Person


def with_rows(person: Person, registers: Mapping[str, QuerySet[Any]]) -> set[str]:
    """The names of those that have any."""
    asked = [Exists(rows) for rows in registers.values()]
    if not asked:
        return set()
    answers = Person.objects.filter(pk=person.pk).order_by().values_list(*asked).get()
    return {name for name, has_rows in zip(registers, answers, strict=True) if has_rows}
