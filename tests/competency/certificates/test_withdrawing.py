from datetime import timedelta

import pytest
from django.utils import timezone

from competency.certificates.models import Voiding, VoidRequest
from competency.certificates.services import suspending, withdrawing
from core.dates import start_of
from tests.competency.steps import certify, gap_in, in_days, issue, suspend
from tests.pages import text_of
from tests.refusals import refused
from tests.world import signer


def reason(person, at=None):
    at = at or timezone.now()
    gap = gap_in(person, person.cadre, at, at + timedelta(minutes=1))
    return gap and gap.reason


def by_principal(world, service, certificate, why="Wrong entry"):
    return service(signer=signer(world.principal), certificate=certificate, reason=why)


@pytest.fixture
def asked(world):
    """A void of an expired certificate, which hides an older one that still has time to run."""
    certify(world, world.sm)
    mistake = certify(world, world.sm, issued_on=in_days(-9), last_day=in_days(-2))
    return by_principal(world, withdrawing.void, mistake)


def test_a_suspension_outlasts_a_new_certificate_and_its_gap_stays(world):
    suspension = suspend(world.ti, world.sm)
    issue(world, world.sm)
    assert reason(world.sm) == "suspended"
    with refused("already_suspended"):
        suspend(world.ti, world.sm)
    lifting = {"signer": signer(world.ti), "suspension": suspension, "reason": "Cleared"}
    suspending.reinstate(**lifting)
    assert (reason(world.sm), reason(world.sm, suspension.at)) == (None, "suspended")
    with refused("already_reinstated"):
        suspending.reinstate(**lifting)


def test_revoking_ends_cover_from_now_and_no_older_certificate_returns(world):
    certify(world, world.sm)
    newer = certify(world, world.sm, issued_on=in_days(-9))
    by_principal(world, withdrawing.revoke, newer)
    assert (reason(world.sm), reason(world.sm, start_of(in_days(-1)))) == ("revoked", None)
    for service in (withdrawing.revoke, withdrawing.void):
        with refused("revoked"):
            by_principal(world, service, newer)


def test_revoking_a_superseded_certificate_warns_that_it_stops_nothing(world):
    older = certify(world, world.sm)
    issue(world, world.sm)
    statement = withdrawing.draft_revocation(actor=world.principal, certificate=older, reason="Unfit")
    assert "stops no duty" in statement.warnings[-1]


@pytest.mark.parametrize("service", [withdrawing.revoke, withdrawing.void])
def test_a_reason_is_needed(world, service):
    certificate = certify(world, world.sm)
    with refused("reason_needed"):
        by_principal(world, service, certificate, " ")


def test_a_void_that_brings_nothing_back_acts_at_once_and_on_the_past(world):
    certify(world, world.sm, last_day=in_days(-20))
    mistake = certify(world, world.sm, issued_on=in_days(-9))
    assert isinstance(by_principal(world, withdrawing.void, mistake), Voiding)
    assert reason(world.sm, start_of(in_days(-5))) == "expired"


def test_older_cover_returns_only_with_the_safety_officers_signature(world, asked):
    assert reason(world.sm) == "expired"
    with refused("void_waiting"):
        by_principal(world, withdrawing.void, asked.certificate)
    voiding = withdrawing.decide_void(signer=signer(world.safety), request=asked, agree=True)
    assert (voiding.signature.person, voiding.countersignature.person) == (world.principal, world.safety)
    assert reason(world.sm) is None
    with refused("already_decided"):
        withdrawing.decide_void(signer=signer(world.safety), request=asked, agree=True)


def test_a_refused_void_changes_nothing_and_its_reason_can_be_read(world, asked, client_of):
    decision = {"signer": signer(world.safety), "request": asked, "agree": False}
    with refused("reason_needed"):
        withdrawing.decide_void(**decision)
    withdrawing.decide_void(**decision, reason="The paper is genuine")
    assert reason(world.sm) == "expired"
    notice = world.principal.notices.get(code="certificate.void_refused")
    assert "The paper is genuine" in text_of(client_of(world.principal).get(notice.link))


def test_a_revocation_ends_a_waiting_void(world, asked):
    by_principal(world, withdrawing.revoke, asked.certificate)
    with refused("already_decided"):
        withdrawing.decide_void(signer=signer(world.safety), request=asked, agree=True)


def test_a_suspension_does_not_let_a_void_skip_the_safety_officer(world):
    certify(world, world.sm)
    suspend(world.ti, world.sm)
    assert isinstance(by_principal(world, withdrawing.void, issue(world, world.sm)), VoidRequest)
