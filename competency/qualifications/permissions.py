from django.utils.translation import gettext as _

from competency.certificates.permissions import check_not_own, check_serving
from competency.qualifications.models import Qualification, QualificationKind
from core.errors import Forbidden, Refusal
from core.staff.authority import appointments_as, require, require_anywhere
from core.staff.models import Appointment, Person, Place
from core.staff.roles import PlaceKind, Role

RECORDERS = (Role.PRINCIPAL, Role.TI, Role.SAFETY)


def check_define(actor: Person) -> Appointment:
    return require_anywhere(actor, Role.SAFETY)


def check_correct(actor: Person, kind: QualificationKind) -> None:
    check_define(actor)
    own = [held.place_id for held in appointments_as(actor, Role.SAFETY)]
    if kind.needs.standing().exclude(place__within=own).exists():
        message = _("Another unit needs this qualification, so its name and months cannot be changed.")
        raise Forbidden("needed_elsewhere", message)


def check_order(actor: Person, unit: Place) -> Appointment:
    if unit.kind != PlaceKind.UNIT:
        raise Refusal("not_a_unit", _("%(place)s is not a unit.") % {"place": unit}, field="unit")
    return require(actor, Role.SAFETY, over=unit)


def _over(actor: Person, holder: Person) -> Appointment:
    """A principal answers for operating staff everywhere; a TI or safety officer for their own place."""
    check_not_own(actor, holder)
    principal = next(iter(appointments_as(actor, Role.PRINCIPAL)), None)
    return principal or require(actor, Role.SAFETY, Role.TI, over=holder.place)


def check_record(actor: Person, holder: Person) -> Appointment:
    authority = _over(actor, holder)
    check_serving(holder)
    return authority


def check_void(actor: Person, qualification: Qualification) -> Appointment:
    authority = _over(actor, qualification.person)
    if hasattr(qualification, "voiding"):
        raise Refusal("voided", _("This record has already been voided."))
    return authority
