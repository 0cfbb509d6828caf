import pytest

from competency.certificates.services import withdrawing
from tests.competency.steps import certify, issue
from tests.core.notices.steps import standing
from tests.world import signer


@pytest.mark.parametrize("agree", [True, False])
def test_a_void_waits_for_a_signature_only_until_it_is_decided(world, agree):
    officer = world.safety
    certify(world, world.sm)
    asked = withdrawing.void(
        signer=signer(world.principal), certificate=issue(world, world.sm), reason="Slip"
    )
    assert standing(officer, "certificate.") == ["void_waiting"]
    assert standing(world.sm, "certificate.") == ["issued"]
    withdrawing.decide_void(signer=signer(officer), request=asked, agree=agree, reason="Seen")
    assert standing(officer, "certificate.") == []
    assert standing(world.sm, "certificate.") == (["voided"] if agree else ["issued"])


def test_a_revoked_certificate_has_no_last_day_to_tell_of(world):
    withdrawing.revoke(signer=signer(world.principal), certificate=issue(world, world.sm), reason="Inquiry")
    assert standing(world.sm, "certificate.") == ["revoked"]
