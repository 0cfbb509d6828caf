import io
from itertools import count

from PIL import Image

from competency.oversight.assessments.findings import Mark
from competency.oversight.assessments.services import record_assessment, void_assessment
from competency.oversight.models import Checklist, ChecklistItem, ChecklistVersion
from core.audit import ledger
from core.dates import today
from quizzes.rulebook.models import Clause
from tests.quizzes.shipped_rows import load_shipped
from tests.world import SERVER, signer

ITEMS = ("Locks the points", "Shows the right hand signal", "Writes up the register")
_rounds = count(1)


@ledger.writing()
def a_checklist(after=None):
    """A version with three items, of which the first is safety-critical. `after` is the one it replaces."""
    if not Clause.objects.exists():
        load_shipped()
    checklist = after.checklist if after else ledger.save(Checklist(), "checklist.added", SERVER)
    version = ChecklistVersion(
        checklist=checklist, number=after.number + 1 if after else 1, title="Yard work"
    )
    ledger.save(version, "checklist.written", SERVER)
    items = [
        ChecklistItem(version=version, position=at, text=text, clause=clause, safety_critical=at == 1)
        for at, (text, clause) in enumerate(zip(ITEMS, Clause.objects.order_by("pk"), strict=False), 1)
    ]
    ledger.create_all(items, "checklist.item_written", SERVER)
    return version


def assess(assessor, person, checklist=None, *, not_met=(), not_seen=(), photo="", **details):
    """Items are named by their order, from 0. The rest are met."""
    checklist = checklist or a_checklist()
    marks = dict.fromkeys(not_seen, Mark("not_seen")) | dict.fromkeys(
        not_met, Mark("not_met", "Forgot", photo)
    )
    findings = {item.pk: marks.get(at, Mark("met")) for at, item in enumerate(checklist.items.all())}
    usual = {"observed_on": today(), "findings": findings, "remark": f"Round {next(_rounds)}"}
    return record_assessment(signer=signer(assessor), person=person, checklist=checklist, **usual | details)


def void(officer, assessment, reason="Wrong person"):
    return void_assessment(signer=signer(officer), assessment=assessment, reason=reason)


def a_photo(size=(40, 30), kind="JPEG", **options):
    Image.new("RGB", size, "teal").save(file := io.BytesIO(), kind, **options)
    return file.getvalue()
