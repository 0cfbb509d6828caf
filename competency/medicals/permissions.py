"""Who may record a medical, and who may know what of it."""

from django.utils.translation import gettext as _

from competency.certificates.permissions import check_not_own, check_serving
from competency.medicals.models import RECORDERS, RESULT_READERS, Medical
from core.errors import Refusal
from core.staff.authority import require
from core.staff.models import Appointment, Person
from core.staff.roles import Role


def check_record(actor: Person, person: Person) -> Appointment:
    authority = _over(actor, person)
    check_serving(person)
    return authority


def check_void(actor: Person, medical: Medical) -> Appointment:
    """A mistake can be put right after the person has left."""
    authority = _over(actor, medical.person)
    if hasattr(medical, "voiding"):
        raise Refusal("voided", _("This medical has already been voided."))
    return authority


def _over(actor: Person, person: Person) -> Appointment:
    check_not_own(actor, person)
    return require(actor, *RECORDERS, over=person.place)


def records_for(reader: Person, person: Person) -> bool:
    return reader != person and reader.holds_over(person.place_lineage, *RECORDERS)


def sees_result(reader: Person, person: Person) -> bool:
    return reader == person or reader.holds_over(person.place_lineage, *RESULT_READERS)


def sees_spectacles(reader: Person, person: Person) -> bool:
    return sees_result(reader, person) or reader.holds_over(person.place_lineage, Role.KEEPER)
