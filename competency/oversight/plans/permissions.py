from collections.abc import Sequence

from django.utils.translation import gettext as _

from competency.certificates.permissions import check_not_own, check_serving
from competency.oversight.models import Action
from competency.oversight.models.action import Progress
from competency.oversight.rules import Remedy
from core.errors import Refusal
from core.staff.authority import appointment_of, appointments_as, refusal_of, require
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


def check_keep_all(actor: Person, actions: Sequence[Action]) -> Appointment:
    """Of one person. Whoever may keep another assessor's action may keep their own too."""
    return check_keep(actor, max(actions, key=lambda each: each.assessor_id != actor.pk))


def keepable(actor: Person, actions: Sequence[Action]) -> list[Action]:
    """Those of one person's actions that `check_keep` allows. It is asked at most twice."""
    alike = {each.assessor_id == actor.pk: each for each in actions}
    allowed = {own for own, each in alike.items() if not refusal_of(check_keep, actor, each)}
    return [each for each in actions if (each.assessor_id == actor.pk) in allowed]


def check_open(action: Action) -> None:
    if not action.is_open:
        raise Refusal("action_not_open", _("“%(action)s” is no longer open.") % {"action": action.title})


def check_void(actor: Person, action: Action) -> Appointment:
    authority = check_keep(actor, action)
    if action.progress != Progress.DONE:
        check_open(action)
    return authority


def check_owner(action: Action) -> None:
    owner, person = action.owner, action.person
    if action.remedy == Remedy.PRACTICE and owner != person:
        raise Refusal(
            "bad_owner", _("Only %(person)s can do this practice.") % {"person": person}, field="owner"
        )
    if action.remedy in (Remedy.COUNSELLING, Remedy.OBSERVATION) and owner == person:
        raise Refusal("bad_owner", _("Nobody counsels or observes themselves."), field="owner")
    if owner and owner != person and not office_over(owner, person):
        message = _("Choose %(person)s, or an officer over them.") % {"person": person}
        raise Refusal("bad_owner", message, field="owner")
