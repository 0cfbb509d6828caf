"""Records of each requirement, written straight to the ledger, for tests of what the gate makes of them."""

from competency.assurances.models import Assurance
from competency.medicals.models import Medical
from competency.requirements.services import set_mode
from competency.requirements.signals import cover_changed
from core.audit import ledger
from tests.competency.steps import in_days
from tests.world import SERVER


def switch(world, kind, mode, days=0):
    return set_mode(signer=SERVER, unit=world.unit, kind=kind, mode=mode, from_day=in_days(days))


@ledger.writing()
def entered(record):
    ledger.save(record, "person.imported", SERVER)
    cover_changed.send(type(record), person_ids=[record.person_id], actor=SERVER)
    return record


def examined(person, days=-10, due_in=400, medical_class="A-2"):
    """With no `due_in`, unfit."""
    found = {"fit": due_in is not None, "next_due": None if due_in is None else in_days(due_in)}
    return entered(
        Medical(
            person=person, examined_on=in_days(days), medical_class=medical_class, source="import", **found
        )
    )


def assured(person, station, days=-1):
    return entered(Assurance(person=person, station=station, signed_on=in_days(days), source="import"))
