"""An officer who is not yet on the staff list."""

from typing import Any

from core.audit import ledger
from core.staff.models import Actor, Appointment, Place
from core.staff.services.appointments import appoint
from core.staff.services.people import add_person


@ledger.writing()
def add_officer(*, actor: Actor, role: str, place: Place | None = None, **details: Any) -> Appointment:
    """Adds the person and appoints them from now, or does neither."""
    person = add_person(actor=actor, place=place, **details)
    return appoint(actor=actor, person=person, role=role, place=place)
