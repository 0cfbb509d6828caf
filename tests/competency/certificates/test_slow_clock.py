"""The server's clock is put back five hours after a stop was signed."""

from datetime import date, time, timedelta

import pytest
from django.utils import timezone

from competency.certificates.field_check.answer import check
from competency.certificates.models import Standing
from competency.certificates.services import suspending, withdrawing
from competency.certificates.services.standings import announce
from competency.requirements.clearance import clearances
from competency.roster import gate
from competency.roster.eligibility.validity import cover_at
from core.dates import at
from tests.competency.extensions.steps import open_case, take
from tests.competency.steps import certify, issue, suspend
from tests.refusals import refused
from tests.world import SERVER, signer

HOUR = timedelta(hours=1)
EVENING = at(date(2027, 3, 10), time(18))


@pytest.fixture
def certificate(world, time_machine):
    time_machine.move_to(EVENING - 48 * HOUR)
    assert all((world.ti, world.snt, world.safety))
    certificate = certify(world, world.sm, last_day=date(2027, 4, 1))
    time_machine.move_to(EVENING)
    return certificate


def withdraw(world, service, certificate):
    return service(signer=signer(world.principal), certificate=certificate, reason="Inquiry")


def reason(person, start):
    return gate.check(person.employee_id, "SM", start, start + HOUR).reason


STOPS = {
    "suspended": (lambda world, _held: suspend(world.ti, world.sm), "suspended"),
    "revoked": (lambda world, held: withdraw(world, withdrawing.revoke, held), "revoked"),
    "voided": (lambda world, held: withdraw(world, withdrawing.void, held), "no_certificate"),
    "superseded": (
        lambda world, _held: withdraw(world, withdrawing.revoke, issue(world, world.sm)),
        "revoked",
    ),
}


@pytest.mark.parametrize("finding", STOPS)
def test_a_stop_holds_everywhere(world, certificate, time_machine, finding):
    stop, why = STOPS[finding]
    stop(world, certificate)
    time_machine.move_to(EVENING - 5 * HOUR)
    announce([world.sm.pk], SERVER)
    assert reason(world.sm, timezone.now()) == why
    assert check(certificate.token).status == finding
    assert not clearances([world.sm], None)[world.sm.pk].cleared
    assert cover_at(world.station, timezone.now())[0].cover.lacking == why
    assert Standing.objects.get(person=world.sm).covered_until is None


@pytest.mark.parametrize("finding", ["suspended", "revoked", "superseded"])
def test_with_a_true_clock_the_time_before_a_stop_stays_covered(world, certificate, finding):
    STOPS[finding][0](world, certificate)
    assert reason(world.sm, EVENING - HOUR) is None


def test_a_renewal_retires_the_older_code_and_stops_nobody(world, certificate, time_machine):
    issue(world, world.sm)
    time_machine.move_to(EVENING - 5 * HOUR)
    assert (check(certificate.token).status, reason(world.sm, timezone.now())) == ("superseded", None)


def test_cover_is_never_brought_forward(world, certificate, time_machine):
    newcomer = world.person()
    issue(world, newcomer)
    time_machine.move_to(EVENING - 5 * HOUR)
    assert reason(newcomer, timezone.now()) == "no_certificate"


def test_no_record_is_timed_before_the_one_it_follows(world, certificate, time_machine):
    case, other = open_case(world, certificate=certificate), world.person()
    suspension, issued = suspend(world.ti, other), issue(world, other)
    time_machine.move_to(EVENING - 20 * HOUR)
    for act in (
        lambda: suspending.reinstate(signer=signer(world.ti), suspension=suspension, reason="Cleared"),
        lambda: withdraw(world, withdrawing.revoke, issued),
        lambda: withdraw(world, withdrawing.void, issued),
        lambda: issue(world, other),
        lambda: take(world.ti, "endorse", case),
        lambda: take(world.ti, "withdraw", case),
    ):
        with refused("clock_behind"):
            act()
    suspend(world.ti, world.sm)
    assert reason(world.sm, timezone.now()) == "suspended"
