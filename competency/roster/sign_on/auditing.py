"""Holds the columns that say which sign-ons stand, and who is on duty, to the ledgered records."""

from collections.abc import Iterator

from django.db.models import Exists, F, OuterRef, Q
from django.utils.translation import gettext_lazy as _

from competency.roster.models import Handover, SignOn, SignOnVoiding
from core.audit import verification
from core.audit.faults import Fault
from core.audit.naming import fault_in


def faults() -> Iterator[Fault]:
    voided = Exists(SignOnVoiding.objects.filter(sign_on=OuterRef("pk"), handover=None))
    ended = Exists(Handover.objects.filter(sign_on=OuterRef("pk"), voiding=None))
    sign_ons = SignOn.objects.exclude(
        Q(voided, stands_for=None, is_open=False)
        | Q(~voided, Q(ended, is_open=False) | Q(~ended, is_open=True), stands_for=F("duty"))
    )
    handovers = Handover.objects.exclude(
        Q(voiding=None, stands_for=F("sign_on")) | Q(voiding__isnull=False, stands_for=None)
    )
    for records in (sign_ons, handovers):
        for record in records.iterator():
            yield fault_in(record, _("%(record)s does not agree with the handovers and voids on record."))


verification.register(faults)
