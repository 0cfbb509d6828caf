from collections.abc import Sequence

from django.utils.translation import gettext as _

from competency.certificates.permissions import check_not_own, check_serving
from competency.oversight.models.grading import GRADE_READERS, Grading
from core.errors import Forbidden, Refusal
from core.staff.authority import appointments_as, require
from core.staff.models import Appointment, Person
from core.staff.models.place import lineage_ids
from core.staff.roles import Role

COUNTERSIGNERS = (Role.SAFETY, Role.AREA)


def _over_all(actor: Person, people: Sequence[Person], *roles: Role) -> Appointment:
    """The appointments are read once, however long the sheet."""
    held = {each.place_id for each in appointments_as(actor, *roles)}
    for person in people:
        check_not_own(actor, person)
        if held.isdisjoint(lineage_ids(person.place)):
            require(actor, *roles, over=person.place)
    return require(actor, *roles, over=people[0].place)


def check_grade(actor: Person, people: Sequence[Person]) -> Appointment:
    authority = _over_all(actor, people, Role.TI)
    for person in people:
        check_serving(person)
    if other := Grading.objects.waiting().filter(person__in=people).first():
        message = _(
            "A grading of %(person)s already waits for its countersignature. If it is wrong, void it."
        )
        raise Refusal("already_waiting", message % {"person": other.person})
    return authority


def check_decide(actor: Person, gradings: Sequence[Grading]) -> Appointment:
    authority = _over_all(actor, [each.person for each in gradings], *COUNTERSIGNERS)
    for grading in gradings:
        if grading.signature.person_id == actor.pk:
            raise Forbidden(
                "same_signer", _("You gave these marks, so another officer must countersign them.")
            )
        check_serving(grading.person)
        if hasattr(grading, "decision") or hasattr(grading, "voiding"):
            message = _("The grading of %(person)s is no longer waiting.")
            raise Refusal("already_decided", message % {"person": grading.person})
    return authority


def voiders_of(grading: Grading) -> tuple[Role, ...]:
    """A TI cannot undo what the next officer has signed."""
    return COUNTERSIGNERS if hasattr(grading, "decision") else GRADE_READERS


def check_voidable(grading: Grading) -> None:
    if hasattr(grading, "voiding"):
        raise Refusal("voided", _("This record has already been voided."))
    if hasattr(grading, "decision") and not grading.decision.agreed:
        raise Refusal("sent_back", _("This grading was sent back, so it does not count."))


def check_void(actor: Person, grading: Grading) -> Appointment:
    authority = _over_all(actor, [grading.person], *voiders_of(grading))
    check_voidable(grading)
    return authority
