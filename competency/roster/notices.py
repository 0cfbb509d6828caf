from django.utils.translation import gettext_lazy as _

from competency.certificates.rules.cover import Reason
from competency.roster.models import REFUSAL_REASONS
from core.notices.kinds import Kind

LAPSED = Kind(
    "roster.lapsed",
    _("The certificate of %(person)s ended on %(day)s. No train operational duty until cover returns."),
    urgent=True,
)
BLOCKED = Kind(
    "roster.blocked",
    _("%(person)s has no cover (%(reason)s). Duties blocked: %(count)s, the first on %(day)s."),
    {"reason": Reason.choices},
    urgent=True,
)
# It speaks of the roster only: the person may never have signed on.
RELIEF_NOW = Kind(
    "roster.relief_now",
    _(
        "%(person)s has no cover (%(reason)s) for a duty that is under way at %(station)s. "
        "Relief must be arranged at once. Duties blocked: %(count)s."
    ),
    {"reason": Reason.choices},
    urgent=True,
)
RESTORED = Kind(
    "roster.restored", _("%(person)s is covered again. Duties restored: %(count)s, the first on %(day)s.")
)
SIGN_ON_REFUSED = Kind(
    "roster.sign_on_refused",
    _("%(person)s was refused sign-on at %(station)s at %(moment)s (%(reason)s)."),
    {"reason": REFUSAL_REASONS},
    urgent=True,
)
COVER_ENDING = Kind(
    "roster.cover_ending",
    _("%(person)s is on duty at %(station)s, and cover ends at %(moment)s. Relief must take over by then."),
    urgent=True,
)
COVER_LOST = Kind(
    "roster.cover_lost",
    _(
        "%(person)s is still signed on at %(station)s, without cover since %(moment)s (%(reason)s). "
        "Relief must take over at once."
    ),
    {"reason": Reason.choices},
    urgent=True,
)
BREACH = Kind(
    "roster.breach",
    _(
        "Breach of SR 93(1)/1: %(person)s was on duty at %(station)s without cover "
        "from %(moment)s (%(reason)s)."
    ),
    {"reason": Reason.choices},
    urgent=True,
)
BREACH_SHORTENED = Kind(
    "roster.breach_shortened",
    _("%(by)s has entered afterwards that %(person)s handed over at %(moment)s. This shortens a breach."),
)
TAKEN_OFF = Kind(
    "roster.taken_off_for_course",
    _("%(person)s goes on a refresher course. Duties taken off: %(count)s, the first on %(day)s."),
    urgent=True,
)
BACK = Kind(
    "roster.back_from_course",
    _("The training of %(person)s from %(day)s is off the roster. Those days are free."),
)
