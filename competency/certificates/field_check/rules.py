"""What one certificate is worth at a moment. The gate's rule decides; this only names the answer."""

from datetime import datetime

from django.db.models import TextChoices
from django.utils.translation import gettext_lazy as _

from competency.certificates.rules.cover import History, governing, reason_at


class Finding(TextChoices):
    VALID = "valid", _("Valid")
    ON_EXTENSION = "on_extension", _("On extension")
    OTHER_POST = "other_post", _("For another post")
    EXPIRED = "expired", _("Expired")
    SUSPENDED = "suspended", _("Off train duty")
    LEFT_SERVICE = "left_service", _("Left service")
    # Another requirement is not met. The public page does not say which.
    NOT_CLEARED = "not_cleared", _("Not cleared")
    REVOKED = "revoked", _("Revoked")
    SUPERSEDED = "superseded", _("Superseded")
    VOIDED = "voided", _("Voided")
    UNKNOWN = "unknown", _("Not in the register")


IN_FORCE = (Finding.VALID, Finding.ON_EXTENSION)


def finding_for(history: History, certificate_id: int, moment: datetime) -> Finding:
    """What has ended the certificate for good is named before what stops its holder."""
    term = next((term for term in history.terms if term.certificate_id == certificate_id), None)
    if term is None:
        return Finding.VOIDED
    if term.superseded_at and moment >= term.superseded_at:
        return Finding.SUPERSEDED
    if moment < term.starts_at:
        return Finding.UNKNOWN
    if term.revoked_at and moment >= term.revoked_at:
        return Finding.REVOKED
    if governing(history, term.cadre, moment) is not term:
        return Finding.SUPERSEDED
    if reason := reason_at(history, term.cadre, moment):
        return Finding(reason.value)
    # An extension that is signed but not yet needed still moves the last day.
    extended = term.last_day_at(moment) > term.last_day
    return Finding.ON_EXTENSION if extended else Finding.VALID
