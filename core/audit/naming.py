"""Records in words that an auditor knows. They are named from their fields, as the row may be gone."""

from collections.abc import Callable, Mapping
from typing import Any

from django.contrib.auth import get_user_model
from django.utils.text import capfirst, format_lazy
from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise

from core.audit.faults import Fault
from core.audit.ledger import System
from core.audit.models import Entry, Ledgered

Fields = Mapping[str, Any]
Namer = Callable[[Fields], StrOrPromise]
_namers: dict[type[Ledgered], Namer] = {}


def register(model: type[Ledgered], namer: Namer) -> None:
    _namers[model] = namer


def name(model: type[Ledgered], fields: Fields, about_id: int | None) -> StrOrPromise:
    if model in _namers:
        record = _namers[model](fields)
    else:
        record = format_lazy("{} {}", capfirst(model._meta.verbose_name), fields.get("id"))
    person = get_user_model()._base_manager.filter(pk=about_id).first() if about_id else None
    return format_lazy(_("{record} of {person}"), record=record, person=person) if person else record


def author_of(entry: Entry) -> StrOrPromise:
    if entry.actor_id:
        return entry.actor_name
    return _("The system") if entry.actor_name == System.JOB.value else _("Command line")


def fault_in(record: Ledgered, text: StrOrPromise, **names: object) -> Fault:
    """`text` has a place for `record`."""
    about_id = record.about_id
    return Fault(text, {"record": name(type(record), record.snapshot(), about_id), **names}, about_id)
