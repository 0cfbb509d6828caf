"""Who keeps a station's working rules, and who signs or records an assurance."""

from django.utils.translation import gettext as _

from competency.assurances import rules
from competency.assurances.models import Assurance, ShortLearning, WorkingRules, stations_open_to
from competency.assurances.queries import Signatory
from core.errors import Forbidden, Refusal
from core.staff.authority import require
from core.staff.models import Appointment, Person, Place
from core.staff.roles import RECORD_READERS, PlaceKind, Role

RECORDERS = (Role.KEEPER, Role.TI)
VOIDERS = (Role.TI, Role.SAFETY)
Record = WorkingRules | Assurance | ShortLearning


def check_read_register(actor: Person, station: Place) -> None:
    require(actor, *RECORD_READERS, over=station)


def check_keep_rules(actor: Person, station: Place) -> Appointment:
    return _over_station(actor, station, Role.TI)


def check_record_paper(actor: Person, station: Place) -> Appointment:
    return _over_station(actor, station, *RECORDERS)


def _over_station(actor: Person, station: Place, *roles: Role) -> Appointment:
    authority = require(actor, *roles, over=station)
    if station.kind != PlaceKind.STATION:
        raise Refusal("not_a_station", _("%(place)s is not a station.") % {"place": station}, field="station")
    return authority


def check_act_for(actor: Person, person: Person) -> None:
    if actor.pk == person.pk:
        raise Forbidden("own_record", _("Nobody does this for themselves. Ask another officer."))
    if not Person.objects.findable_by(actor).filter(pk=person.pk).exists():
        raise Forbidden("no_authority", _("You can do this only for the staff of your own unit."))
    _check_needs_one(person)


def check_sign_own(person: Person, station: Place) -> None:
    _check_needs_one(person)
    if not stations_open_to(person).filter(pk=station.pk).exists():
        raise Forbidden("no_authority", _("You are neither posted nor rostered at this station."))


def _check_needs_one(person: Person) -> None:
    if person.has_left:
        raise Refusal("left_service", _("%(person)s has left service.") % {"person": person})
    if person.cadre not in rules.CADRES:
        raise Refusal("not_needed", _("The post of %(person)s needs no assurance.") % {"person": person})


def check_learnt(signatory: Signatory) -> None:
    if not signatory.may_sign:
        message = _(
            "%(person)s has had %(learnt)s of the %(needed)s days of learning duty that a first assurance "
            "here needs. The TI can sign a reason for fewer."
        )
        facts = {"person": signatory.person, "learnt": signatory.days_learnt, "needed": signatory.days_needed}
        raise Refusal("learning_needed", message % facts)


def check_void(actor: Person, record: Record) -> Appointment:
    authority = require(actor, *VOIDERS, over=record.station)
    if record.about_id == actor.pk:
        raise Forbidden("own_record", _("Nobody does this for themselves. Ask another officer."))
    if hasattr(record, "voiding"):
        raise Refusal("already_voided", _("This record is already void."))
    return authority
