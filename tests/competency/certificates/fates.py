"""A certificate in each state that a check can find."""

from competency.certificates.models import Endorsement
from competency.certificates.services import extending, withdrawing
from core.audit import ledger
from core.dates import today
from core.staff.models import Meaning
from core.staff.services.people import change_person
from core.staff.signing import Statement, sign
from tests.competency.steps import certify, in_days, issue, suspend
from tests.world import SERVER, signer


@ledger.writing()
def extend(world, certificate, last_day, remark="Knows it well"):
    *examiners, countersignature = (
        sign(signer(officer), Statement(Meaning.ENDORSE, officer.appointments.get(), []))
        for officer in (world.ti, world.snt, world.safety)
    )
    remarks = [Endorsement(signature=each, examined_on=today(), remark=remark) for each in examiners]
    extending.endorse_extension(
        certificate=certificate, last_day=last_day, countersignature=countersignature, endorsements=remarks
    )


def certificate_that_is(fate, world):
    holder = world.sm
    certificate = certify(world, holder, last_day=in_days(-1 if fate in ("expired", "on_extension") else 200))
    act = {"signer": signer(world.principal), "certificate": certificate, "reason": "A private reason"}
    match fate:
        case "on_extension":
            extend(world, certificate, in_days(30))
        case "suspended":
            suspend(world.ti, holder)
        case "revoked":
            withdrawing.revoke(**act)
        case "voided":
            withdrawing.void(**act)
        case "superseded":
            issue(world, holder)
        case "left_service":
            change_person(actor=SERVER, person=holder, left_on=in_days(-1))
        case "other_post":
            change_person(actor=SERVER, person=holder, post="Controller")
    return certificate
