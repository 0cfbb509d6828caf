import pytest

from competency.certificates.services.extending import check_extendable
from competency.certificates.signals import extension_asked
from core.errors import Refusal
from tests.competency.refreshers.steps import sat_course
from tests.competency.steps import certify, in_days


def test_a_failed_course_bars_an_extension_with_no_signal(world):
    certificate = certify(world, world.sm, last_day=in_days(30))
    sat_course(world, world.sm, "failed")
    assert not extension_asked.has_listeners()
    with pytest.raises(Refusal, match="failed it"):
        check_extendable(certificate)


def test_a_receiver_written_for_version_1_is_still_heard(world):
    def bar(certificate, **_signal):
        raise Refusal("local_rule", f"Not {certificate.number}")

    certificate = certify(world, world.sm, last_day=in_days(30))
    extension_asked.connect(bar)
    try:
        with pytest.raises(Refusal, match=f"Not {certificate.number}"):
            check_extendable(certificate)
    finally:
        extension_asked.disconnect(bar)
