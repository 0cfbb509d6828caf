from datetime import timedelta

import pytest
from django.utils import timezone

from competency.certificates.models import Standing
from competency.certificates.rules.limits import certificate_limit
from competency.certificates.services import flags, issuing, paper, withdrawing
from core.dates import DAY, start_of, today
from core.staff.roles import PlaceKind, Role
from core.staff.services.people import change_person
from core.staff.services.policy import change_policy
from tests.competency.steps import certify, gap_in, in_days, issue, suspend
from tests.refusals import refused
from tests.world import SERVER, signer

SHIFT = timedelta(hours=8)


def issue_by(principal, *candidates, examined_on=None):
    return issuing.issue(signer=signer(principal), candidates=candidates, examined_on=examined_on or today())


def test_a_certificate_covers_from_its_signing_for_three_years(world):
    certificate = issue(world, world.sm)
    signed = certificate.signature.signed_at
    assert certificate.last_day == certificate_limit(today())
    assert gap_in(world.sm, "sm", signed, signed + SHIFT) is None
    assert gap_in(world.sm, "sm", signed - timedelta.resolution, signed + SHIFT).reason == "no_certificate"
    assert gap_in(world.sm, "mts", signed, signed + SHIFT).reason == "no_certificate"


def test_the_last_day_is_held_within_its_limits(world):
    with refused("too_long"):
        issue(world, world.sm, last_day=certificate_limit(today()) + DAY)
    with refused("ends_before_issue"):
        issue(world, world.sm, last_day=in_days(-1))


def test_issuing_needs_a_past_examination_and_its_result(world):
    with refused("future_exam"):
        issue_by(world.principal, issuing.Candidate(world.sm, 80), examined_on=in_days(1))
    for marks in (None, 101):
        with refused("no_result"):
            issue_by(world.principal, issuing.Candidate(world.sm, marks))


def test_one_bad_candidate_stops_the_whole_batch(world):
    good = issuing.Candidate(world.sm, 80)
    others = {"left_service": world.person(left_on=in_days(-1)), "not_operating": world.ti}
    for code, other in (others | {"named_twice": world.sm}).items():
        with refused(code):
            issue_by(world.principal, good, issuing.Candidate(other, 80))
    assert not world.sm.certificates.exists()


def test_a_second_certificate_on_one_day_is_refused_with_a_step_that_works(world):
    first = issue(world, world.sm)
    with refused("same_day") as caught:
        issue(world, world.sm)
    assert "void it first" in str(caught.value)
    withdrawing.revoke(signer=signer(world.principal), certificate=first, reason="Unfit")
    with refused("same_day") as caught:
        issue(world, world.sm)
    assert "later day" in str(caught.value)


def test_other_institutes_stop_on_the_commissioning_day_and_their_certificates_stay(world):
    zonal = world.officer(Role.PRINCIPAL, world.add_place(PlaceKind.INSTITUTE, "Zonal", code="ZTI"))
    change_policy(actor=SERVER, commissioned_on=in_days(1))
    assert issue_by(zonal, issuing.Candidate(world.sm, 80))[0].number == f"ZTI/{today():%y}/0001"
    change_policy(actor=SERVER, commissioned_on=today())
    with refused("institute_superseded"):
        issue_by(zonal, issuing.Candidate(world.mts, 80))
    with refused("institute_superseded"):
        certify(world, world.mts, institute="Zonal", issued_on=today())
    certify(world, world.mts, institute="Zonal", issued_on=in_days(-1))
    issue(world, world.mts)
    assert gap_in(world.sm, "sm", timezone.now(), timezone.now() + SHIFT) is None


def test_the_series_steps_over_numbers_from_paper_and_voided_ones(world):
    series = f"DTI/{today():%y}/"
    first = issue(world, world.sm)
    withdrawing.void(signer=signer(world.principal), certificate=first, reason="Mistake")
    assert [first.number, issue(world, world.sm).number] == [f"{series}0001", f"{series}0002"]
    certify(world, world.mts, number=f"dti-{today():%y}-0007")
    assert issue(world, world.mts).number == f"{series}0008"


def test_a_number_is_used_once_in_an_institute_until_voided(world):
    first = certify(world, world.sm, number="CC/24/11")
    with refused("number_taken"):
        certify(world, world.mts, number="cc - २४ - 11")
    certify(world, world.person(), number="CC/2/411")
    certify(world, world.person(), number="CC/24/11", institute="Zonal")
    withdrawing.void(signer=signer(world.principal), certificate=first, reason="Wrong person")
    assert certify(world, world.mts, number="CC/24/11").entry == 2


def test_paper_covers_from_the_start_of_its_day(world):
    certificate = certify(world, world.sm, issued_on=in_days(-3))
    assert (certificate.starts_at, certificate.source) == (start_of(in_days(-3)), "paper")
    assert certificate.signature.person == world.principal
    with refused("future_issue"):
        certify(world, world.mts, issued_on=in_days(1))


@pytest.mark.parametrize("missing", [{"number": "//"}, {"institute": "-"}, {"scan": ""}])
def test_paper_needs_its_number_its_institute_and_its_scan(world, missing):
    written = {"number": "1", "institute": "Zonal", "scan": "scan.pdf"} | missing
    entry = paper.Paper(cadre="sm", issued_on=today(), last_day=today(), **written)
    with refused("incomplete"):
        paper.record_paper(signer=signer(world.principal), person=world.sm, paper=entry)


@pytest.mark.parametrize("flagged", [True, False])
def test_paper_that_fills_a_lapse_is_late_and_the_safety_officer_is_told(world, flagged):
    told = world.safety.notices.filter(code="certificate.entered_late")
    certify(world, world.sm, last_day=in_days(-10))
    if flagged:
        assert len(flags.flag_lapses()) == 1
        assert flags.flag_lapses() == []
    assert not certify(world, world.sm, issued_on=in_days(-2000)).entered_late
    assert certify(world, world.sm, issued_on=in_days(-5)).entered_late
    assert told.count() == 1


def test_a_first_certificate_is_not_late_even_after_a_refused_duty(world):
    flags.flag_duties(actor=world.ti, uncovered=[(world.sm.pk, "sm", start_of(in_days(-3)))])
    assert not certify(world, world.sm, issued_on=in_days(-5)).entered_late


def test_paper_that_renews_before_the_lapse_is_not_late(world):
    certify(world, world.sm, last_day=in_days(10))
    assert not certify(world, world.sm, issued_on=in_days(-5)).entered_late


def test_paper_that_undoes_a_revocation_is_late(world):
    withdrawing.revoke(signer=signer(world.principal), certificate=certify(world, world.sm), reason="Unfit")
    assert certify(world, world.sm, issued_on=in_days(-5)).entered_late


def test_the_register_counts_each_status_and_follows_the_calendar_alone(world, time_machine):
    for days in (91, 90, 0, -1):
        certify(world, world.person(), last_day=in_days(days))
    suspend(world.ti, world.sm)
    world.person("MTS")
    counts = {"valid": 1, "due": 2, "on_extension": 0, "expired": 1, "suspended": 1, "revoked": 0, "none": 1}
    assert Standing.objects.counts() == counts
    time_machine.move_to(start_of(in_days(1)).timestamp())
    assert Standing.objects.counts() == counts | {"valid": 0, "expired": 2}


def test_a_promotion_needs_a_certificate_of_the_new_cadre(world):
    certify(world, world.mts)
    change_person(actor=SERVER, person=world.mts, post="ASM")
    assert Standing.objects.with_status().get(person=world.mts).status == "none"


@pytest.mark.parametrize(("marks", "warned"), [(0, True), (39, True), (40, False)])
def test_a_pass_with_low_marks_is_pointed_out_before_signing(world, marks, warned):
    candidates = [issuing.Candidate(world.sm, marks)]
    statement = issuing.draft_issue(actor=world.principal, candidates=candidates, examined_on=today())
    assert any(f"only {marks} per cent" in warning for warning in statement.warnings) == warned
