from django.utils.translation import gettext as _

from competency.certificates.permissions import check_not_own, check_serving
from competency.oversight.models import Assessment
from core.errors import Forbidden, Refusal
from core.staff.authority import appointment_of, appointments_as, require
from core.staff.models import Appointment, Person
from core.staff.models.person import PersonQuerySet
from core.staff.models.reach import Reach
from core.staff.roles import Role

_ON_THE_LINE = (Role.TI, Role.SNT, Role.SAFETY)
# An institute deals with trainees from everywhere.
_AT_AN_INSTITUTE = (Role.PRINCIPAL, Role.INSTRUCTOR)
ASSESSORS = (*_ON_THE_LINE, *_AT_AN_INSTITUTE)


def assessable_by(actor: Person) -> PersonQuerySet:
    everywhere = [None] if actor.holds(*_AT_AN_INSTITUTE) else []
    reach = Reach(None, frozenset(actor.place_ids(*_ON_THE_LINE)), frozenset(everywhere))
    return Person.objects.within(reach).in_service().operating().exclude(pk=actor.pk)


def check_assess(actor: Person, person: Person) -> Appointment:
    if actor == person:
        raise Forbidden("own_record", _("Nobody assesses themselves. Another officer must do it."))
    authority = (
        appointment_of(actor, *_ON_THE_LINE, over=person.place)
        or next(iter(appointments_as(actor, *_AT_AN_INSTITUTE)), None)
        or require(actor, *_ON_THE_LINE, over=person.place)
    )
    check_serving(person)
    return authority


def check_void(actor: Person, assessment: Assessment) -> Appointment:
    """The assessor may still take back their own mistake after the person has moved on."""
    check_not_own(actor, assessment.person)
    authority = appointment_of(actor, Role.SAFETY, over=assessment.person.place)
    if not authority and assessment.signature.person_id == actor.pk:
        authority = next(iter(appointments_as(actor, *ASSESSORS)), None)
    if not authority:
        raise Forbidden("no_authority", _("Only the assessor or the safety officer can void an assessment."))
    if hasattr(assessment, "voiding"):
        raise Refusal("voided", _("This record has already been voided."))
    return authority
