"""Registers for tests."""

from competency.certificates.cover import histories
from competency.certificates.importing import REGISTER
from competency.certificates.importing.columns import COLUMNS
from competency.certificates.rules.cover import reason_at
from core.imports.importer import Source
from core.imports.services import run_import
from core.sheets import as_moment, write_sheet
from core.staff.models import Person
from tests.world import SERVER

NO_CERTIFICATE = {"number": "", "issued_on": "", "last_day": "", "institute": ""}
NEWER = {"number": "Z/2", "issued_on": "01.06.2025", "last_day": "30.11.2025"}
EXTENDED = {"extended_on": "01.03.2026", "extended_to": "09.09.2026"}


def row(**cells):
    person = {"employee_id": "00501", "name": "Tara Joshi", "post": "SM", "grade": "E1", "station": "JPA"}
    paper = {"number": "Z/1", "issued_on": "10.03.2023", "last_day": "09.03.2026", "institute": "ZRTI"}
    return person | paper | cells


def sheet(*rows):
    lines = [[cells.get(column.key) for column in COLUMNS] for cells in rows]
    return write_sheet([column.heading for column in COLUMNS], lines, ending=".csv")


def load_file(data, name="register.csv", *, actor=SERVER, **options):
    return run_import(actor=actor, importer=REGISTER, source=Source(data, name), **options).report


def load(*rows, **options):
    return load_file(sheet(*rows), **options)


def places(problems):
    return [(problem.row, problem.column) for problem in problems]


def tara():
    return Person.objects.get(employee_id="00501")


def answer(when, cadre="sm"):
    """Why Tara is not covered then, or None."""
    person = tara()
    return reason_at(histories([person.pk])[person.pk], cadre, as_moment(when))
