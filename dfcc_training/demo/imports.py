"""Past imports: a list of stations with one row left out, a typed paper and a small book."""

from core.imports.importer import Source
from core.imports.importing import STATIONS
from core.imports.services import run_import
from core.staff.models import Person
from quizzes.bank.importing import QUESTIONS
from quizzes.rulebook.importing import RULES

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
_BOOK = """CHAPTER I: THE INSTITUTE (MADE UP)
1.01 Arrival.—(1) A trainee shall report on the first morning. (2) The trainee shall bring,— (a) the call
letter; and (b) an identity card.
S.R. 1.01.1 Late arrival:- A trainee who is late shall tell the instructor.
अध्याय १: संस्थान (काल्पनिक)
१.०१ आगमन.—(१) प्रशिक्षु पहले दिन सुबह उपस्थित होगा। (२) प्रशिक्षु साथ लाएगा— (क) बुलावा पत्र; और (ख) पहचान पत्र।
स.नि. १.०१.१ देर से आना:- देर से आने वाला प्रशिक्षु अनुदेशक को बताएगा।
"""


def prepare(admin: Person) -> None:
    source = Source(_LIST.encode(), "jaipur-stations.csv")
    outcome = run_import(actor=admin, importer=STATIONS, source=source, skip_bad_rows=True)
    assert outcome.run, outcome.report.errors


def load_paper(instructor: Person) -> None:
    source = Source(_PAPER.encode(), "model-written-paper.txt")
    outcome = run_import(actor=instructor, importer=QUESTIONS, source=source)
    assert outcome.run, outcome.report.errors


def load_book(instructor: Person) -> None:
    source = Source(_BOOK.encode(), "made-up-orders.txt", {"book": "Made-up institute orders"})
    outcome = run_import(actor=instructor, importer=RULES, source=source)
    assert outcome.run, outcome.report.errors
