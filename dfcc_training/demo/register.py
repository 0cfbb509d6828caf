"""The demo's paper register, loaded by the real importer."""

from collections.abc import Sequence
from datetime import date

from competency.certificates.rules.limits import certificate_limit
from core.audit.ledger import System
from core.dates import DAY, today
from core.imports.importer import IMPORTERS, Source
from core.imports.services import run_import
from core.sheets import write_sheet

_PERSON = ["Employee ID", "Name", "Post", "Grade", "Station"]
_CERTIFICATE = ["Certificate No", "Issued On", "Valid Upto", "Issued By"]


def certificate(number: str, institute: str, days_left: int) -> list[str | date]:
    """The cells of a certificate that runs its full term, and ends so many days from today."""
    last_day = today() + days_left * DAY
    issued_on = last_day - 3 * 366 * DAY
    while certificate_limit(issued_on) < last_day:
        issued_on += DAY
    return [number, issued_on, last_day, institute]


def load(rows: Sequence[Sequence[str | date]]) -> None:
    source = Source(write_sheet(_PERSON + _CERTIFICATE, rows, ending=".csv"), "made-up-register.csv")
    outcome = run_import(actor=System.COMMAND_LINE, importer=IMPORTERS["register"], source=source)
    assert outcome.run, outcome.report.errors
