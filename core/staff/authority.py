"""Who holds which role over a place, read afresh each time."""

from collections.abc import Callable
from typing import ParamSpec

from django.utils.translation import gettext as _

from core.audit.ledger import System
from core.errors import Forbidden, Refusal
from core.staff.models import Actor, Appointment, Person, Place
from core.staff.models.place import lineage_ids
from core.staff.roles import Role

P = ParamSpec("P")


def appointments_as(person: Person, *roles: Role) -> list[Appointment]:
    """Those in force, wherever they are held, the oldest first."""
    return list(person.appointments.in_force().filter(role__in=roles).select_related("place"))


def appointment_of(person: Person, *roles: Role, over: Place | None) -> Appointment | None:
    """The person's appointment over a place. Of several, the role named first is taken."""
    places = [None, *lineage_ids(over)]
    held = (each for each in appointments_as(person, *roles) if each.place_id in places)
    return min(held, key=lambda appointment: roles.index(Role(appointment.role)), default=None)


def require(person: Person, *roles: Role, over: Place | None) -> Appointment:
    if appointment := appointment_of(person, *roles, over=over):
        return appointment
    if over is None:
        raise lacking(*roles)
    message = _("Only this may do it, at %(place)s: %(roles)s.") % {"place": over, "roles": _either(roles)}
    raise Forbidden("no_authority", message)


def require_anywhere(person: Person, *roles: Role) -> Appointment:
    """For roles whose work is not bound to their own place, such as a principal's."""
    if held := appointments_as(person, *roles):
        return max(held, key=lambda each: bool(each.place and each.place.is_dfccil_institute))
    raise lacking(*roles)


def require_administrator(actor: Actor) -> None:
    if not isinstance(actor, System):
        require(actor, Role.ADMIN, over=None)


def lacking(*roles: Role) -> Forbidden:
    return Forbidden("no_authority", _("This needs the role of: %(roles)s.") % {"roles": _either(roles)})


def _either(roles: tuple[Role, ...]) -> str:
    return " / ".join(str(role.label) for role in roles)


def holders(*roles: Role, over: Place | None) -> list[Person]:
    appointments = Appointment.objects.in_force().filter(role__in=roles).over(over)
    return list(Person.objects.filter(pk__in=appointments.values("person")))


class Officers:
    """Everyone in office, read once, for work that asks about many places."""

    def __init__(self) -> None:
        self._held: dict[tuple[str, int | None], list[Person]] = {}
        for held in Appointment.objects.in_force().select_related("person"):
            self._held.setdefault((held.role, held.place_id), []).append(held.person)

    def over(self, place: Place | None, *roles: Role) -> list[Person]:
        place_ids = [None, *(each.pk for each in (place.lineage if place else []))]
        return [person for role in roles for pk in place_ids for person in self._held.get((role, pk), [])]


def refusal_of(check: Callable[P, object], *args: P.args, **kwargs: P.kwargs) -> Refusal | None:
    """Lets a page offer a button by the very check that the service will make."""
    try:
        check(*args, **kwargs)
    except Refusal as refusal:
        return refusal
    return None
