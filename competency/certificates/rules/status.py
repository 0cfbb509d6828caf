"""A person's line in the register. `StandingQuerySet.with_status` repeats this in SQL, for lists."""

from datetime import datetime

from django.db.models import TextChoices
from django.utils.translation import gettext_lazy as _

from competency.certificates.rules.cover import History, Reason, governing, reason_at
from competency.certificates.rules.limits import DUE_DAYS
from core.dates import day_of


class Status(TextChoices):
    VALID = "valid", _("Valid")
    DUE = "due", _("Due within 90 days")
    ON_EXTENSION = "on_extension", _("On extension")
    EXPIRED = "expired", _("Expired")
    SUSPENDED = "suspended", _("Off train duty")
    REVOKED = "revoked", _("Revoked")
    NONE = "none", _("No certificate")


NOT_VALID = (Status.EXPIRED, Status.SUSPENDED, Status.REVOKED, Status.NONE)
# The heading that lists all four.
NOT_CLEARED = "not_cleared"


def status_at(history: History, cadre: str, moment: datetime) -> Status:
    """For someone in service at that moment."""
    if reason := reason_at(history, cadre, moment):
        return Status.NONE if reason == Reason.NO_CERTIFICATE else Status(reason.value)
    term = governing(history, cadre, moment)
    assert term is not None
    last_day = term.last_day_at(moment)
    if last_day > term.last_day:
        return Status.ON_EXTENSION
    return Status.DUE if (last_day - day_of(moment)).days <= DUE_DAYS else Status.VALID
