from typing import Any

from django.dispatch import receiver
from django.utils.translation import gettext

from competency.medicals import notices
from competency.medicals.models import DueDateNote, Medical
from competency.medicals.queries import awaited_notes
from competency.requirements.signals import cover_changed, mode_changed
from core.audit import ledger
from core.audit.ledger import System
from core.staff.models import Actor, Person, Place, Policy
from core.staff.signals import medical_due_asked, people_changed, policy_changed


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
    if notes and not trusted:
        notices.tell_of_waiting(awaited_notes().filter(person__among=[person.pk for person in people]))


@receiver(mode_changed)
def ask_for_signatures(unit: Place, **_: Any) -> None:
    notices.tell_of_waiting(awaited_notes().filter(person__place__within=[unit.pk]))


@receiver(medical_due_asked)
def say_if_superseded(person: Person, **_: Any) -> list[str]:
    if not Medical.objects.not_voided().filter(person=person).exists():
        return []
    return [gettext("This date no longer counts, because a medical has been recorded.")]


@receiver(policy_changed)
def follow_classes(changed: set[str], actor: Actor, **_: Any) -> None:
    if "medical_classes" in changed:
        examined = Medical.objects.not_voided().order_by().values_list("person", flat=True).distinct()
        cover_changed.send(Policy, person_ids=list(examined), actor=actor)
