"""Who counsels, who acknowledges, and who puts a visit right."""

from django.utils.translation import gettext as _

from competency.oversight.models import Counselling, Visit
from core.errors import Forbidden, Refusal
from core.staff.authority import require
from core.staff.models import Appointment, Person, Place
from core.staff.roles import PlaceKind, Role

VISITORS = (Role.TI, Role.SAFETY, Role.AREA)
RECORDERS = (*VISITORS, Role.KEEPER)
READERS = (*RECORDERS, Role.AUDITOR)


def check_visit(actor: Person, station: Place) -> Appointment:
    authority = require(actor, *VISITORS, over=station)
    if station.kind != PlaceKind.STATION:
        raise Refusal("not_a_station", _("%(place)s is not a station.") % {"place": station}, field="station")
    return authority


def check_counsel(actor: Person, person_ids: list[int]) -> dict[int, Person]:
    """Gives them as they now stand. A reliever from another section of the unit can be counselled too."""
    check_not_own(actor, person_ids)
    people = Person.objects.findable_by(actor).in_bulk(person_ids)
    if people.keys() != set(person_ids):
        raise Forbidden("no_authority", _("You can do this only for the staff of your own unit."))
    for person in people.values():
        if person.has_left:
            raise Refusal("left_service", _("%(person)s has left service.") % {"person": person})
        if not person.post:
            raise Refusal("not_operating", _("%(person)s is not operating staff.") % {"person": person})
    return people


def check_not_own(actor: Person, person_ids: list[int]) -> None:
    if actor.pk in person_ids:
        raise Forbidden("own_record", _("Nobody does this for themselves. Ask another officer."))


def check_stands(record: Visit | Counselling) -> None:
    if hasattr(record, "voiding"):
        raise Refusal("already_voided", _("This record is already void."))


def check_acknowledge(actor: Person, counselling: Counselling) -> None:
    if actor.pk != counselling.person_id:
        raise Forbidden("not_yours", _("Only the person who was counselled can acknowledge it."))
    check_stands(counselling)


def check_record_paper(actor: Person, visit: Visit) -> Appointment:
    authority = require(actor, *RECORDERS, over=visit.station)
    check_stands(visit)
    return authority


def check_void(actor: Person, record: Visit | Counselling) -> Appointment:
    """A TI cannot undo what an officer has signed."""
    visit = record if isinstance(record, Visit) else record.visit
    voiders = VISITORS if visit.signature.role == Role.TI else (Role.SAFETY, Role.AREA)
    authority = require(actor, *voiders, over=visit.station)
    check_stands(record)
    check_not_own(actor, [each.person_id for each in lines_of(record)])
    return authority


def lines_of(record: Visit | Counselling) -> list[Counselling]:
    """Those that still stand."""
    lines = Counselling.objects.not_voided().select_related("person").order_by("pk")
    return list(lines.filter(visit=record) if isinstance(record, Visit) else lines.filter(pk=record.pk))
