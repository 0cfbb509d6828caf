"""Sheets of medicals, assurances and qualifications for tests."""

from competency.qualifications.models import QualificationKind
from core.audit import ledger
from core.imports.importer import IMPORTERS, Source
from core.imports.services import run_import
from core.staff.models import Meaning
from core.staff.signing import Statement, sign
from tests.world import SERVER, signer

MEDICAL = "Employee ID,Examined On,Result,Class,Next Due,Date of Birth,Spectacles"


def load(kind, *lines, actor=SERVER, answers=None, **options):
    source = Source("\n".join(lines).encode(), "file.csv", answers or {})
    signed = None if actor == SERVER else signer(actor)
    return run_import(actor=actor, importer=IMPORTERS[kind], source=source, signer=signed, **options).report


def medicals(person, *rests, **options):
    return load("medicals", MEDICAL, *(f"{person.employee_id},{rest}" for rest in rests), **options)


def counts(report):
    return report.created, report.unchanged, [(each.row, each.column) for each in report.errors]


@ledger.writing()
def first_aid():
    kind = QualificationKind(name="First aid", name_hi="प्राथमिक उपचार", months=36)
    return ledger.save(kind, "person.imported", SERVER)


@ledger.writing()
def void(record, officer):
    signature = sign(signer(officer), Statement(Meaning.VOID_RECORD, officer.appointments.get(), []))
    link = type(record).voiding.related
    voiding = link.related_model(**{link.field.name: record}, reason="Wrong person", signature=signature)
    ledger.save(voiding, "person.imported", officer)
