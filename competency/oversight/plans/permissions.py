from django.utils.translation import gettext as _

from competency.certificates.permissions import check_not_own, check_serving
from competency.oversight.models import Action
from competency.oversight.models.action import Progress
from core.errors import Refusal
from core.staff.authority import appointment_of, appointments_as, require
from core.staff.models import Appointment, Person
from core.staff.roles import Role

# They keep the plan of everyone under them.
PLANNERS = (Role.TI, Role.SAFETY)
# These follow up only the actions that name them: the first at their own place, the others anywhere.
LOCAL = (*PLANNERS, Role.AREA, Role.SNT, Role.KEEPER)
TEACHERS = (Role.PRINCIPAL, Role.INSTRUCTOR)
OFFICERS = (*LOCAL, *TEACHERS)


def office_over(officer: Person, person: Person) -> Appointment | None:
    local = appointment_of(officer, *LOCAL, over=person.place)
    return local or next(iter(appointments_as(officer, *TEACHERS)), None)


def check_add(actor: Person, person: Person) -> Appointment:
    check_not_own(actor, person)
    authority = require(actor, *PLANNERS, over=person.place)
    check_serving(person)
    return authority


def check_keep(actor: Person, action: Action) -> Appointment:
    """Its assessor, while still over the person, or else whoever keeps their plan now."""
    check_not_own(actor, action.person)
    as_assessor = office_over(actor, action.person) if action.assessor_id == actor.pk else None
    return as_assessor or require(actor, *PLANNERS, over=action.person.place)


def check_open(action: Action) -> None:
    if not action.is_open:
        raise Refusal("action_not_open", _("“%(action)s” is no longer open.") % {"action": action.title})


def check_void(actor: Person, action: Action) -> Appointment:
    authority = check_keep(actor, action)
    if action.progress != Progress.DONE:
        check_open(action)
    return authority


def check_owner(owner: Person | None, person: Person) -> None:
    if owner and owner != person and not office_over(owner, person):
        message = _("Choose %(person)s, or an officer over them.") % {"person": person}
        raise Refusal("bad_owner", message, field="owner")
