from typing import Any

from django.dispatch import receiver

from competency.medicals.models import DueDateNote
from competency.requirements.signals import cover_changed
from core.audit import ledger
from core.audit.ledger import System
from core.staff.models import Actor, Person
from core.staff.signals import people_changed


@receiver(people_changed)
def note_due_date(people: list[Person], changed: set[str] | None, actor: Actor, **_: Any) -> None:
    """An administrator changes it unsigned. The command line is trusted, as it is with certificates."""
    trusted = isinstance(actor, System)
    if changed is None:
        people = [] if trusted else [person for person in people if person.medical_due_on]
    elif "medical_due_on" not in changed:
        return
    notes = [DueDateNote(person=person, due_on=person.medical_due_on, trusted=trusted) for person in people]
    ledger.create_all(notes, "medical.due_date_changed", actor)
    if changed:
        cover_changed.send(DueDateNote, person_ids=[person.pk for person in people], actor=actor)
