"""What someone who is not signed in may learn from a certificate's token."""

import re
from dataclasses import dataclass
from datetime import date, datetime

from django.utils import timezone
from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise

from competency.certificates.field_check.rules import IN_FORCE, Finding, finding_for
from competency.certificates.models import Certificate
from competency.certificates.requirement import history_in
from competency.requirements.clearance import WITH_A_WARNING, clearance_at, own_station
from competency.requirements.service_record import service_record_of
from core.staff.posts import Cadre, Post
from core.throttle.limits import Limit

# Roomy, since a whole station, or many phones of one mobile network, may share an address.
CHECKS = Limit("field check", tries=300, seconds=60)
_TOKEN = re.compile(r"[A-Za-z0-9_-]{22}")

MEANINGS = {
    Finding.VALID: _("The certificate is in force."),
    Finding.ON_EXTENSION: _("The certificate is in force, and has been extended."),
    Finding.OTHER_POST: _("This certificate is not for the holder's present post. Ask for the one that is."),
    Finding.EXPIRED: _("The certificate's validity has ended."),
    Finding.SUSPENDED: _("The holder is off train duty, so this certificate does not clear them for it now."),
    Finding.LEFT_SERVICE: _("This person has left service."),
    Finding.NOT_CLEARED: _("The certificate is in force, but its holder is not cleared for train duty."),
    Finding.REVOKED: _("This certificate has been revoked for good."),
    Finding.SUPERSEDED: _("A newer certificate has replaced this one. Ask for the newer one."),
    Finding.VOIDED: _("This certificate was entered by mistake, and was never valid."),
    Finding.UNKNOWN: _("No certificate has this code. Scan it again, or ask the Traffic Inspector."),
}
WARNED = _("The certificate is in force, but something else is due. The Traffic Inspector can say what.")
CORRECTED = _("This entry had a mistake, and was corrected. Ask for the corrected certificate.")


@dataclass(frozen=True)
class Answer:
    status: Finding
    checked_at: datetime
    name: str | None = None
    post: StrOrPromise | None = None
    number: str | None = None
    # Only where it is the last day of cover. A withdrawn certificate's date could be misread as validity.
    last_day: date | None = None
    corrected: bool = False
    # Something that only warns is not met. The public page does not say what.
    warned: bool = False

    @property
    def covered(self) -> bool:
        return self.status in IN_FORCE

    @property
    def verdict(self) -> StrOrPromise:
        """A certificate that is out of use says nothing of another that its holder may have."""
        if self.covered:
            return WITH_A_WARNING if self.warned else _("Cleared for train duty")
        if self.status in (Finding.EXPIRED, Finding.SUSPENDED, Finding.LEFT_SERVICE, Finding.NOT_CLEARED):
            return _("Not cleared now")
        return _("Do not accept this certificate")

    @property
    def tone(self) -> str:
        return "bad" if not self.covered else "warn" if self.warned else "good"

    @property
    def message(self) -> StrOrPromise:
        if self.warned:
            return WARNED
        return CORRECTED if self.corrected else MEANINGS[self.status]


def check(token: str) -> Answer:
    certificates = Certificate.objects.select_related("person__place")
    certificate = certificates.filter(token=token).first() if _TOKEN.fullmatch(token) else None
    if certificate is None:
        return Answer(Finding.UNKNOWN, timezone.now())
    holder, record = certificate.person, service_record_of(certificate.person_id)
    # After the reading, so that whatever was read has taken effect.
    now = timezone.now()
    status, last_day, warned = finding_for(history_in(record), certificate.pk, now), None, False
    same_cadre = holder.cadre == certificate.cadre
    if status in IN_FORCE and not same_cadre:
        status = Finding.OTHER_POST
    elif status in IN_FORCE:
        clearance = clearance_at(record, certificate.cadre, now, own_station(holder))
        status, last_day = (status, clearance.last_day) if clearance.cleared else (Finding.NOT_CLEARED, None)
        warned = clearance.tone == "warn"
    elif status == Finding.EXPIRED:
        last_day = certificate.extended_last_day
    post = Post(holder.post).label if same_cadre else Cadre(certificate.cadre).label
    corrected = status == Finding.VOIDED and hasattr(certificate, "replaced")
    return Answer(status, now, holder.name, post, certificate.number, last_day, corrected, warned)
