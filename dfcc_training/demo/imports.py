"""Past imports: the office's list of stations, of which one row is left out, and a typed paper."""

from core.imports.importer import Source
from core.imports.importing import STATIONS
from core.imports.services import run_import
from core.staff.models import Person
from quizzes.bank.importing import QUESTIONS

_LIST = """Stn Code,Station Name,Section,Unit,Corridor
REJN,New Rewari,Rewari-Dabla,Jaipur,WDFC
AELN,New Ateli,Rewari-Dabla,Jaipur,WDFC
DBLN,New Dabla,Rewari-Dabla,Jaipur,WDFC
FLN,New Phulera,,Jaipur,WDFC
"""
_PAPER = """Model-written question bank
1. Who examines a station master for a local extension?
स्थानीय अवधि विस्तार के लिए स्टेशन मास्टर की परीक्षा कौन लेता है?
(a) The Traffic Inspector / यातायात निरीक्षक
(b) The S&T supervisor / सिगनल एवं दूरसंचार पर्यवेक्षक
(c) Both A and B / A और B दोनों
2. How long may a local extension last at most?
स्थानीय अवधि विस्तार अधिकतम कितने समय का हो सकता है?
(a) Six months / छह माह    (b) One year / एक वर्ष
Answer key: 1-c, 2-b
"""


def prepare(admin: Person) -> None:
    source = Source(_LIST.encode(), "jaipur-stations.csv")
    outcome = run_import(actor=admin, importer=STATIONS, source=source, skip_bad_rows=True)
    assert outcome.run, outcome.report.errors


def load_paper(instructor: Person) -> None:
    source = Source(_PAPER.encode(), "model-written-paper.txt")
    outcome = run_import(actor=instructor, importer=QUESTIONS, source=source)
    assert outcome.run, outcome.report.errors
