"""Every service against every role."""

from operator import attrgetter

import pytest
from django.db import transaction

from competency.certificates.services import issuing, paper, suspending, withdrawing
from core.dates import today
from core.errors import Forbidden
from core.staff.roles import PlaceKind, Role
from core.staff.services.appointments import appoint, end_appointment
from core.staff.services.people import transfer
from tests.competency.steps import certify, in_days, issue, suspend
from tests.refusals import refused
from tests.world import SERVER, signer

OFFICERS = ["ti", "snt", "safety", "area", "keeper", "auditor"]
EVERYONE = ["principal", "zonal", "instructor", "admin", "sm", "mts", *OFFICERS]
EVERYONE += [f"other.{role}" for role in OFFICERS]


def issuing_one(world):
    candidates = [issuing.Candidate(world.sm, marks=70)]
    return lambda by: issuing.issue(signer=by, candidates=candidates, examined_on=today())


def recording(world):
    entry = paper.Paper("sm", "Z/1", "Zonal institute", in_days(-9), in_days(9), "scan.pdf")
    return lambda by: paper.record_paper(signer=by, person=world.sm, paper=entry)


def suspending_one(world):
    return lambda by: suspending.suspend(signer=by, person=world.sm, reason="Inquiry")


def reinstating(world):
    suspension = suspend(world.ti, world.sm)
    return lambda by: suspending.reinstate(signer=by, suspension=suspension, reason="Cleared")


def revoking(world):
    certificate = certify(world, world.sm)
    return lambda by: withdrawing.revoke(signer=by, certificate=certificate, reason="Unfit")


def voiding(world):
    certificate = issue(world, world.sm)
    return lambda by: withdrawing.void(signer=by, certificate=certificate, reason="Mistake")


def deciding(world):
    certify(world, world.sm)
    asked = voiding(world)(signer(world.principal))
    return lambda by: withdrawing.decide_void(signer=by, request=asked, agree=True)


MAY = {
    issuing_one: {"principal", "zonal"},
    recording: {"principal", "zonal"},
    suspending_one: {"principal", "zonal", "ti", "safety"},
    reinstating: {"ti", "safety"},
    revoking: {"principal", "zonal"},
    voiding: {"principal"},
    deciding: {"safety"},
}


def succeeds(act, person):
    with transaction.atomic():
        try:
            act(signer(person))
        except Forbidden:
            return False
        transaction.set_rollback(True)
    return True


@pytest.mark.parametrize("prepare", MAY)
@pytest.mark.slow
def test_only_the_right_officers_sign(world, prepare):
    world.zonal = world.officer(Role.PRINCIPAL, world.add_place(PlaceKind.INSTITUTE, "Zonal", code="ZTI"))
    people = {name: attrgetter(name)(world) for name in EVERYONE}
    next_section = world.add_place(PlaceKind.SECTION, "Jaipur South", world.unit)
    people["next section's ti"] = world.officer(Role.TI, next_section)
    act = prepare(world)
    assert {name for name, person in people.items() if succeeds(act, person)} == MAY[prepare]


@pytest.mark.parametrize("prepare", MAY)
def test_nobody_signs_on_their_own_record(world, prepare):
    act = prepare(world)
    for role, place in [(Role.PRINCIPAL, world.institute), (Role.SAFETY, world.unit)]:
        appoint(actor=SERVER, person=world.sm, role=role, place=place)
    with refused("own_record"):
        act(signer(world.sm))


def test_one_person_cannot_give_both_signatures_of_a_void(world):
    act = deciding(world)
    appoint(actor=SERVER, person=world.principal, role=Role.SAFETY, place=world.unit)
    with refused("same_signer"):
        act(signer(world.principal))


def test_authority_is_read_at_the_moment_of_signing(world):
    assert world.ti.holds(Role.TI)
    end_appointment(actor=SERVER, appointment=world.ti.appointments.get())
    with refused("no_authority"):
        suspend(world.ti, world.sm)


def test_after_a_transfer_the_new_units_safety_officer_reinstates(world):
    act = reinstating(world)
    transfer(actor=SERVER, person=world.sm, place=world.other.station, first_day=today())
    officers = [world.ti, world.safety, world.other.ti, world.other.safety]
    assert [succeeds(act, officer) for officer in officers] == [False, False, False, True]
