"""The uploads that records name, and whether each is still whole."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from django.db.models import Model
from django.utils.text import capfirst, format_lazy
from django.utils.translation import gettext_lazy as _

from core import uploads
from core.audit import naming
from core.audit.faults import Fault
from core.audit.models import Ledgered

# The columns that hold an upload's name, in whichever table has one.
_COLUMNS = {"scan", "pdf", "picture", "photo"}
_MORE_COLUMNS = {"bank.QuestionVersion": {"options", "key"}, "imports.ImportRun": {"file"}}


class Use(NamedTuple):
    model: type[Model]
    pk: int
    name: str


def uses(models: Iterable[type[Model]]) -> Iterator[Use]:
    """The models may be those of an earlier release, as in a backup before an upgrade."""
    for model in models:
        wanted = _COLUMNS | _MORE_COLUMNS.get(model._meta.label, set())
        columns = [field.name for field in model._meta.local_fields if field.name in wanted]
        if columns:
            for pk, *values in model._base_manager.order_by("pk").values_list("pk", *columns).iterator():
                yield from (Use(model, pk, name) for name in dict.fromkeys(_names_in(values)))


def _names_in(value: object) -> Iterator[str]:
    if isinstance(value, str) and uploads.NAME.fullmatch(value):
        yield value
    elif isinstance(value, list):
        for part in value:
            yield from _names_in(part)
    elif isinstance(value, dict):
        # What an author typed is no file, whatever it looks like.
        yield from _names_in([part for key, part in value.items() if key not in ("text", "text_hi")])


def fault_in(use: Use) -> Fault:
    model, pk, name = use
    text = (
        _("%(record)s names the file %(file)s, which is cut short or damaged.")
        if uploads.is_stored(name)
        else _("%(record)s names the file %(file)s, which is missing.")
    )
    if issubclass(model, Ledgered):
        return naming.fault_in(model._base_manager.get(pk=pk), text, file=name)
    return Fault(text, {"record": format_lazy("{} {}", capfirst(model._meta.verbose_name), pk), "file": name})
