"""An edit form carries the values that it opened with, so that it cannot undo a change made since."""

import json
from typing import Any

from django import forms
from django.http import HttpRequest
from django.utils.datastructures import MultiValueDict
from django.utils.translation import gettext as _

FIELD = "as_opened"
Values = dict[str, list[str]]


def stamp(form: forms.BaseForm) -> str:
    """The record as it now stands, which the view gave the form as `initial`."""
    return json.dumps(_stored(form), ensure_ascii=False, separators=(",", ":"))


def check(request: HttpRequest, form: forms.BaseForm) -> None:
    """Makes the form invalid if the record has changed, and lays the reader's edits over the newer values."""
    opened, stored = _opened(request), _stored(form)
    newer = [
        form[name]
        for name, values in stored.items()
        if opened.get(name, values) != values and _differs(form[name], values)
    ]
    if not newer:
        return
    edited = [field for field in newer if _differs(field, opened[field.name])]
    form.data = merged = MultiValueDict({name: list(values) for name, values in request.POST.lists()})
    for field in newer:
        if field not in edited:
            merged.setlist(field.html_name, stored[field.name])
    form.full_clean()
    said = _(
        "Nothing is saved yet. This was changed after you opened the page: %(fields)s. Check, and save again."
    )
    form.add_error(None, said % {"fields": ", ".join(str(field.label) for field in newer)})
    for field in edited:
        now = _worded(field, stored[field.name])
        form.add_error(field.name, _("Meanwhile this was changed to: %(value)s") % {"value": now})


def _stored(form: forms.BaseForm) -> Values:
    # A default that the field works out, such as today, is no part of the record.
    kept = [field for field in form if field.name in form.initial and not field.widget_type.endswith("file")]
    return {field.name: _texts(field.field.prepare_value(field.initial)) for field in kept}


def _texts(value: Any) -> list[str]:
    if isinstance(value, list | tuple | set | frozenset):
        return sorted(str(one) for one in value)
    return ["" if value is None else str(value)]


def _opened(request: HttpRequest) -> Values:
    """Empty for a form that carries none, as a program's may."""
    try:
        return {name: _texts(values) for name, values in json.loads(request.POST[FIELD]).items()}
    except (KeyError, ValueError, AttributeError, RecursionError):
        return {}


def _differs(field: forms.BoundField, values: list[str]) -> bool:
    """Whether what was posted means something other than these values."""
    before = field.field.widget.value_from_datadict(MultiValueDict({"": values}), MultiValueDict(), "")
    try:
        return bool(_meaning(field.field, before) != _meaning(field.field, field.data))
    except forms.ValidationError:
        return _texts(before) != _texts(field.data)


def _meaning(field: forms.Field, value: Any) -> Any:
    if isinstance(value, list):
        return _texts(value)
    read = field.to_python(value)
    return read.replace("\r\n", "\n") if isinstance(read, str) else read


def _worded(field: forms.BoundField, values: list[str]) -> str:
    if isinstance(field.field, forms.BooleanField):
        return _("Yes") if values == ["True"] else _("No")
    labels = {str(value): str(label) for value, label in getattr(field.field, "choices", [])}
    return ", ".join(labels.get(value, value) for value in values if value) or _("(empty)")
