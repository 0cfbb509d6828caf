"""Gives everyone a record of each requirement, and has every unit stop whoever lacks one."""

from benchmarks import building
from competency.assurances.models import Assurance
from competency.certificates.models import Source
from competency.medicals.models import Medical
from competency.qualifications.models import Need, Qualification, QualificationKind
from competency.requirements.models import ModeChange
from competency.requirements.registry import with_modes
from competency.requirements.rules import Mode
from core.audit import ledger
from core.dates import DAY, today
from core.staff.models import Meaning, Person, Place
from core.staff.posts import Cadre
from core.staff.roles import PlaceKind, Role
from core.staff.signing import Signer, Statement, sign

_SERVER = ledger.System.COMMAND_LINE


@ledger.writing()
def require_everything() -> None:
    """The assurances are old enough that the days worked since must be read."""
    staff, units = list(Person.objects.operating()), list(Place.objects.filter(kind=PlaceKind.UNIT))
    first, last, source = today() - 100 * DAY, today() + 1200 * DAY, Source.IMPORT
    kind = _first_aid(units)
    medicals = [
        Medical(person=each, examined_on=first, fit=True, medical_class="A-2", next_due=last, source=source)
        for each in staff
    ]
    assurances = [
        Assurance(person=each, station_id=each.place_id or 0, signed_on=first, source=source)
        for each in staff
    ]
    held = [
        Qualification(person=each, kind=kind, obtained_on=first, last_day=last, source=source)
        for each in staff
    ]
    modes = [
        ModeChange(unit=unit, kind=code, mode=Mode.STOP, from_day=today())
        for unit in units
        for code in with_modes()
    ]
    ledger.create_all(medicals, "medical.imported", _SERVER)
    ledger.create_all(assurances, "assurance.imported", _SERVER)
    ledger.create_all(held, "qualification.imported", _SERVER)
    ledger.create_all(modes, "mode.set", _SERVER)


def _first_aid(units: list[Place]) -> QualificationKind:
    officer = building.officer(Role.SAFETY)
    signature = sign(Signer(officer), Statement(Meaning.DEFINE_QUALIFICATION, officer.appointments.get(), []))
    kind = QualificationKind(name="First aid", name_hi="प्राथमिक उपचार", months=48)
    ledger.save(kind, "qualification.defined", officer)
    needs = [
        Need(kind=kind, cadre=cadre, place=unit, signature=signature)
        for unit in units
        for cadre in (Cadre.SM, Cadre.MTS)
    ]
    ledger.create_all(needs, "qualification.needed", officer)
    return kind
