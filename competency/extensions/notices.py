from django.utils.translation import gettext_lazy as _

from competency.extensions.rules import Closure
from core.notices.kinds import Kind

OPENED = Kind(
    "case.opened", _("A case was opened to extend your certificate %(number)s. You will be examined.")
)
TO_EXAMINE = Kind("case.to_examine", _("The extension case of %(person)s is waiting for your examination."))
TO_COUNTERSIGN = Kind(
    "case.to_countersign", _("The extension case of %(person)s is waiting for your countersignature.")
)
SENT_BACK = Kind(
    "case.sent_back", _("The extension case of %(person)s was sent back for fresh endorsements.")
)
GRANTED = Kind("case.granted", _("The certificate of %(person)s was extended to %(last_day)s."))
REFUSED = Kind("case.refused", _("The extension for %(person)s was refused."), urgent=True)
FAILED = Kind(
    "case.failed", _("%(person)s was examined for an extension and found not satisfactory."), urgent=True
)
WITHDRAWN = Kind("case.withdrawn", _("The extension case of %(person)s was withdrawn."))
CLOSED = Kind(
    "case.closed",
    _("The extension case of %(person)s was closed. %(cause)s"),
    choices={"cause": Closure.choices},
)
