from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from core.audit.hashing import canonical, digest_of
from core.audit.models import Verification
from core.dates import today
from core.notices.kinds import Kind
from core.notices.services import tell
from core.staff.models import Appointment, Person
from core.staff.roles import Role
from dfcc_training.portal.ledger.reading import LEDGER_READERS

HEAD = Kind(
    "ledger.head",
    _(
        "The audit trail was intact at %(at)s. Keep this message, to check it later. Verification"
        " code: %(head)s"
    ),
    for_officers=True,
    outside=_("The audit trail was intact at %(at)s."),
    # The mail is the copy that nobody at the server can reach, and this code opens nothing.
    mailed_whole=True,
)
# It never ends: whoever changed a record could change it back.
FAULTS = Kind(
    "ledger.faults",
    _("The records may have been tampered with. Faults found in the audit trail at %(at)s: %(count)s."),
    urgent=True,
    for_officers=True,
)


def _all_holding(*roles: Role) -> list[Person]:
    held = Appointment.objects.in_force().filter(role__in=roles)
    return list(Person.objects.filter(pk__in=held.values("person")))


def tell_head(verification: Verification) -> None:
    """Once a day, however often the job runs."""
    if verification.chain_whole and verification.head:
        data = {"at": verification.finished_at, "head": verification.head}
        tell(HEAD, _all_holding(Role.AUDITOR), event=today(), link=reverse("ledger:index"), **data)


def tell_faults(verification: Verification) -> None:
    """The same faults are told once a day, and a new one at once."""
    texts = list(verification.findings.values_list("text", flat=True))
    tell(
        FAULTS,
        _all_holding(*LEDGER_READERS),
        event=digest_of(canonical([today(), verification.fault_count, texts]))[:32],
        link=reverse("ledger:verification", args=[verification.pk]),
        at=verification.finished_at,
        count=verification.fault_count,
    )
