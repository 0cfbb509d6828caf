"""What the register itself holds an extension to, whatever case led to it."""

import pytest
from django.utils import timezone

from competency.certificates.cover import history_of
from competency.certificates.models import Endorsement, Standing
from competency.certificates.rules.limits import extension_limit
from competency.certificates.services import extending
from competency.retired import charts
from core.audit import ledger
from core.dates import DAY, show_day, today
from core.staff.models import Meaning
from core.staff.roles import Role
from core.staff.services.appointments import appoint
from core.staff.signing import Statement, sign
from tests.competency.steps import certify, in_days, issue, suspend
from tests.pages import text_of
from tests.refusals import refused
from tests.world import SERVER, signer


@ledger.writing()
def extend(certificate, last_day, *appointments):
    *examiners, countersignature = (
        sign(signer(held.person), Statement(Meaning.ENDORSE, held, [])) for held in appointments
    )
    remarks = [Endorsement(signature=each, examined_on=today(), remark="Knows it well") for each in examiners]
    return extending.endorse_extension(
        certificate=certificate, last_day=last_day, countersignature=countersignature, endorsements=remarks
    )


@pytest.fixture
def officers(world):
    return [officer.appointments.get() for officer in (world.ti, world.snt, world.safety)]


def test_a_late_extension_leaves_its_gap_in_the_timeline(world, officers, client_of):
    certificate = certify(world, world.sm, last_day=in_days(-3))
    extend(certificate, in_days(30), *officers)
    [chart] = charts(history_of(world.sm), timezone.now())
    assert [bar.status for bar in chart.bars] == ["covered", "expired", "on_extension", "expired"]
    assert chart.bars[0].period == f"{show_day(certificate.issued_on)} to {show_day(in_days(-3))}"
    assert Standing.objects.with_status().get().status == "on_extension"
    assert "Knows it well" in text_of(client_of(world.sm).get(certificate.get_absolute_url()))


def test_all_extensions_share_one_year(world, officers):
    certificate = certify(world, world.sm, last_day=in_days(-3))
    limit = extension_limit(certificate.last_day)
    extend(certificate, in_days(30), *officers)
    for last_day in (in_days(30), limit + DAY):
        with refused("bad_last_day"):
            extend(certificate, last_day, *officers)
    extend(certificate, limit, *officers)
    with refused("year_used"):
        extending.check_extendable(certificate)


def test_no_signer_can_be_skipped_or_doubled(world, officers):
    certificate, (ti, snt, safety) = certify(world, world.sm, last_day=in_days(5)), officers
    ti_again = appoint(actor=SERVER, person=world.ti, role=Role.SNT, place=world.section)
    holder = appoint(actor=SERVER, person=world.sm, role=Role.SNT, place=world.section)
    area = world.area.appointments.get()
    for signers in [(ti, safety), (ti, snt, area), (ti, ti_again, safety), (ti, holder, safety)]:
        with refused("wrong_signers"):
            extend(certificate, in_days(30), *signers)


def test_what_cannot_be_extended(world):
    barred = {
        "no_local_route": certify(world, world.person(grade="E4")),
        "superseded": certify(world, world.sm),
        "suspended": certify(world, world.mts),
    }
    issue(world, world.sm)
    suspend(world.ti, world.mts)
    for code, certificate in barred.items():
        with refused(code):
            extending.check_extendable(certificate)
