"""A past import: the administrator loads the office's list of stations, and one row is left out."""

from core.imports.importer import Source
from core.imports.importing import STATIONS
from core.imports.services import run_import
from core.staff.models import Person

_LIST = """Stn Code,Station Name,Section,Unit,Corridor
REJN,New Rewari,Rewari-Dabla,Jaipur,WDFC
AELN,New Ateli,Rewari-Dabla,Jaipur,WDFC
DBLN,New Dabla,Rewari-Dabla,Jaipur,WDFC
FLN,New Phulera,,Jaipur,WDFC
"""


def prepare(admin: Person) -> None:
    source = Source(_LIST.encode(), "jaipur-stations.csv")
    outcome = run_import(actor=admin, importer=STATIONS, source=source, skip_bad_rows=True)
    assert outcome.run, outcome.report.errors
