from collections.abc import Collection

from competency.requirements.registry import requirements
from competency.requirements.rules import Noticed
from core.staff.models import Actor


def note_gaps(actor: Actor, noticed: Collection[Noticed]) -> None:
    """Tells each requirement of its own gaps. The caller holds the ledger's lock."""
    for requirement in requirements():
        if own := [each for each in noticed if each.gap.reason in requirement.reasons]:
            requirement.note(actor, own)
