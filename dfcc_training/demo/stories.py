"""What goes wrong in the demo, so that there is something to put right."""

from competency.certificates.services import suspending, withdrawing
from core.staff.models import Person
from core.staff.signing import Signer
from dfcc_training.demo import register


def lapse(sm: Person, principal: Person) -> None:
    """The gate refuses duties past a known last day, so this lapse comes to light by a correction."""
    mistyped = sm.certificates.get()
    reason = "The month was mistyped in the old register."
    withdrawing.void(signer=Signer(principal), certificate=mistyped, reason=reason)
    assert sm.place is not None
    who = [sm.employee_id, sm.name, sm.post, sm.grade, sm.place.code]
    register.load([[*who, *register.certificate(mistyped.number, mistyped.institute, days_left=-3)]])


def suspension(person: Person, ti: Person) -> None:
    suspending.suspend(
        signer=Signer(ti), person=person, reason="Off duty during an inquiry into a shunting mishap."
    )
