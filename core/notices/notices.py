from collections.abc import Sequence

from django.utils.translation import gettext_lazy as _

from core.notices.kinds import Kind
from core.notices.models import Notice
from core.notices.sms_texts import Sms
from core.staff.models import AccountReset
from core.staff.roles import Role


def _reset_is_settled(notices: Sequence[Notice]) -> list[Notice]:
    """The account's owner must hear of the request, whatever came of it."""
    waiting = set(AccountReset.objects.waiting().values_list("pk", flat=True))
    return [each for each in notices if each.record_id not in waiting and each.about_id != each.recipient_id]


APPOINTED = Kind(
    "staff.appointed",
    _("%(person)s was given the role of %(role)s, %(place)s, from %(day)s."),
    {"role": Role.choices},
)
GRADE_CHANGED = Kind("staff.grade_changed", _("The grade of %(person)s was changed to %(value)s."))
LEAVING_CHANGED = Kind("staff.leaving_changed", _("The leaving date of %(person)s was changed to %(value)s."))
CODE_ISSUED = Kind("staff.code_issued", _("A password code was made for %(person)s, who signs records."))
SECOND_FACTOR_CHANGED = Kind(
    "staff.second_factor_changed",
    _("%(change)s If that was not you, tell an administrator at once."),
    {
        "change": [
            ("second_factor.set_up", _("A second factor was set up for your account.")),
            ("second_factor.recovery_code_used", _("One of your recovery codes was used.")),
            ("second_factor.recovery_codes_renewed", _("New recovery codes were made for your account.")),
        ]
    },
)
RESET_ASKED = Kind(
    "staff.reset_asked",
    _("%(by)s asked to reset the account of %(person)s: %(reason)s"),
    urgent=True,
    ends_when=_reset_is_settled,
    outside=_("%(by)s asked to reset the account of %(person)s."),
)
RESET_DONE = Kind(
    "staff.reset_done",
    _("The password and second factor of %(person)s were reset: %(reason)s"),
    urgent=True,
    outside=_("The password and second factor of %(person)s were reset."),
)
# An SMS must be a registered text, so this one borrows the most harmless.
TEST = Kind(
    "notices.test", _("This is a test message. Nothing needs doing."), sms=Sms("due", lambda _data: ["TEST"])
)
