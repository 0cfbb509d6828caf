from django.utils.translation import gettext_lazy as _

from core.notices.kinds import Kind

HEAD = Kind(
    "ledger.head",
    _("The ledger's chain was whole at %(at)s. Keep this message, to check it later. Its head: %(head)s"),
    for_officers=True,
)
FAULTS = Kind(
    "ledger.faults",
    _("The records may have been tampered with. Faults found in the ledger at %(at)s: %(count)s."),
    urgent=True,
    for_officers=True,
)
