"""A record's fields in the words of the pages."""

from collections.abc import Sequence

from django.utils.text import capfirst, format_lazy
from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise

from core.audit.models import Ledgered

_LABELS = {
    "cadre": _("Cadre"),
    "certificate": _("Certificate"),
    "code": _("Code"),
    "designation": _("Designation"),
    "disabled": _("Disabled"),
    "employee_id": _("Employee ID"),
    "ends_at": _("Ends"),
    "first_day": _("First day"),
    "grade": _("Grade"),
    "issued_on": _("Issued on"),
    "kind": _("Kind"),
    "last_day": _("Valid up to"),
    "left_on": _("Last day of service"),
    "marks": _("Marks"),
    "mobile": _("Mobile number"),
    "name": _("Name"),
    "person": _("Person"),
    "place": _("Place"),
    "post": _("Post"),
    "reason": _("Reason"),
    "role": _("Role"),
    "signature": _("Signature"),
    "starts_at": _("Starts"),
    "state": _("Status"),
    "station": _("Station"),
}


def in_words(model: type[Ledgered], names: Sequence[str]) -> StrOrPromise:
    # A role or a course runs from a first day to a last. What has only a last day is valid up to it.
    labels = _LABELS | ({"last_day": _("Last day")} if hasattr(model, "first_day") else {})
    words = [labels.get(name) or capfirst(name.replace("_", " ")) for name in names]
    return format_lazy(", ".join(["{}"] * len(words)), *words)
