from django.utils.translation import gettext_lazy as _

from competency.certificates.rules.cover import Reason
from core.notices.kinds import Kind

LAPSED = Kind(
    "roster.lapsed",
    _("The certificate of %(person)s ended on %(day)s. No train operational duty until cover returns."),
    urgent=True,
)
BLOCKED = Kind(
    "roster.blocked",
    _("%(person)s has no cover (%(reason)s). Duties blocked: %(count)s, the first on %(day)s."),
    {"reason": Reason},
    urgent=True,
)
RELIEF_NOW = Kind(
    "roster.relief_now",
    _(
        "%(person)s is on duty at %(station)s without cover (%(reason)s). "
        "Relief must be arranged at once. Duties blocked: %(count)s."
    ),
    {"reason": Reason},
    urgent=True,
)
RESTORED = Kind(
    "roster.restored", _("%(person)s is covered again. Duties restored: %(count)s, the first on %(day)s.")
)
