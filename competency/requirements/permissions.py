from django.utils.translation import gettext as _

from competency.requirements.models import ModeChange
from core.dates import today
from core.errors import Refusal
from core.staff.authority import require
from core.staff.models import Appointment, Person, Place
from core.staff.roles import Role


def check_set_mode(actor: Person, unit: Place) -> Appointment:
    return require(actor, Role.SAFETY, over=unit)


def check_withdraw(actor: Person, change: ModeChange) -> Appointment:
    authority = check_set_mode(actor, change.unit)
    if hasattr(change, "withdrawal"):
        raise Refusal("already_withdrawn", _("This change has already been withdrawn."))
    if change.from_day <= today():
        raise Refusal("already_begun", _("This change has taken effect. Sign a new change instead."))
    return authority
