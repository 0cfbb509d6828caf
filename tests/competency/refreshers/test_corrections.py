import pytest
from django.core.management import call_command
from django.urls import reverse
from django.utils import timezone

from competency.certificates.services.withdrawing import revoke, void
from competency.refreshers.models import Correction
from competency.refreshers.results.services import Entry, correct_result
from core.audit import models as audit
from core.dates import DAY
from core.notices.models import Notice
from core.staff.roles import PlaceKind, Role
from tests.competency.extensions.steps import afresh, open_case
from tests.competency.refreshers.steps import sat_course, states
from tests.competency.steps import certify, in_days, issue
from tests.pages import review_and_sign, text_of
from tests.refusals import refused
from tests.world import PASSWORD, signer


def correct(officer, booking, outcome, marks=None, reason="The wrong line was ticked"):
    entry = Entry(booking.person, outcome, marks)
    return correct_result(signer=signer(officer), booking=booking, entry=entry, reason=reason)


def test_a_failure_corrected_to_a_pass_issues_the_certificate_and_keeps_both(world, client_of):
    booking, safety = sat_course(world, world.sm, "failed"), world.safety
    principal, url = client_of(world.principal), reverse("refreshers:correct", args=[booking.pk])
    assert url in principal.get(booking.get_absolute_url()).text
    assert url not in client_of(world.ti).get(booking.get_absolute_url()).text
    review_and_sign(principal, url, {"outcome": "passed", "marks": 74, "reason": "Wrong line"})

    correction, certificate = Correction.objects.get(), world.sm.certificates.get()
    assert (booking.result.outcome, states(booking.course)) == ("failed", ["passed"])
    assert (correction.certificate, certificate.marks) == (certificate, 74)
    assert certificate.starts_at == correction.signature.signed_at
    page = text_of(principal.get(booking.get_absolute_url()))
    assert f"Passed 74% {certificate.number} Corrected to “Passed”: Wrong line" in page
    assert "First entered as: Failed" in page
    assert "Correct the result" not in page
    told = {notice.recipient for notice in Notice.objects.filter(code="course.corrected")}
    assert told == {world.sm, world.ti, safety}
    assert audit.Entry.objects.get(action="course.result_corrected").about_id == world.sm.pk
    call_command("verify_audit")


def test_the_bar_on_extension_follows_the_latest_correction(world):
    first = open_case(world)
    booking = sat_course(world, world.sm, "failed")
    correct(world.principal, booking, "absent")
    second = open_case(world, certificate=first.certificate)
    assert (afresh(first).state, second.state) == ("closed", "examining")

    correct(world.principal, booking, "failed")
    assert afresh(second).closed_because == "failed_refresher"
    with refused("failed_refresher"):
        open_case(world, certificate=first.certificate)


def test_a_correction_needs_the_institutes_principal_a_reason_and_another_result(world):
    booking = sat_course(world, world.sm, "failed")
    stranger = world.officer(Role.PRINCIPAL, world.add_place(PlaceKind.INSTITUTE, "Zonal", code="ZTI"))
    for officer in (stranger, world.instructor, world.ti, world.safety):
        with refused("no_authority"):
            correct(officer, booking, "absent")
    for code, entered in {
        "reason_needed": {"outcome": "absent", "reason": " "},
        "same_result": {"outcome": "failed"},
        "no_result": {"outcome": "passed"},
        "absent_with_marks": {"outcome": "absent", "marks": 10},
    }.items():
        with refused(code):
            correct(world.principal, booking, **entered)
    correct(world.principal, booking, "passed", 70)
    with refused("not_correctable"):
        correct(world.principal, booking, "failed")
    assert Correction.objects.count() == 1


def test_the_api_corrects_only_with_the_password(world, api_of):
    booking, principal = sat_course(world, world.sm, "absent"), api_of(world.principal)
    url, body = (
        f"/api/v1/bookings/{booking.pk}/correct/",
        {"outcome": "passed", "marks": 66, "reason": "Sat"},
    )
    assert principal.post(url, body, format="json").status_code == 400
    shown = principal.post(url, body | {"password": PASSWORD}, format="json").json()
    assert (shown["state"], shown["result"]["outcome"]) == ("passed", "absent")
    assert [each["certificate"] for each in shown["corrections"]] == [world.sm.certificates.get().pk]


@pytest.mark.parametrize(
    "since",
    [
        lambda world, held: revoke(signer=signer(world.principal), certificate=held, reason="Unsafe"),
        lambda world, held: issue(world, world.sm),
        lambda world, held: sat_course(world, world.sm, "failed"),
    ],
    ids=["revoked", "newer certificate", "failed a later course"],
)
def test_a_correction_issues_no_certificate_over_what_was_decided_since(world, time_machine, since):
    held, booking = certify(world, world.sm), sat_course(world, world.sm, "absent")
    time_machine.move_to(timezone.now() + 20 * DAY)
    since(world, held)
    time_machine.move_to(timezone.now() + DAY)
    with refused("overtaken"):
        correct(world.principal, booking, "passed", 70)
    assert correct(world.principal, booking, "failed").certificate is None


def test_a_revocation_or_failure_before_the_course_does_not_stop_its_correction(world, time_machine):
    revoke(signer=signer(world.principal), certificate=certify(world, world.sm), reason="Unsafe")
    sat_course(world, world.sm, "failed")
    time_machine.move_to(timezone.now() + DAY)
    assert correct(world.principal, sat_course(world, world.sm, "failed"), "passed", 70).certificate


def test_a_course_yields_a_certificate_only_while_an_exam_of_that_day_would(world, time_machine):
    in_time, too_late = (sat_course(world, person, "failed") for person in (world.sm, world.person()))
    time_machine.move_to(timezone.now() + 90 * DAY)
    assert correct(world.principal, in_time, "passed", 70).certificate
    time_machine.move_to(timezone.now() + DAY)
    with refused("course_too_old"):
        correct(world.principal, too_late, "passed", 70)
    assert correct(world.principal, too_late, "absent").outcome == "absent"


def test_a_pass_entered_for_one_who_failed_is_corrected_once_void_and_bars_extension(world, client_of):
    lapsed = certify(world, world.sm, last_day=in_days(-5))
    booking = sat_course(world, world.sm, "passed", marks=40)
    principal, url = client_of(world.principal), reverse("refreshers:correct", args=[booking.pk])
    assert url not in principal.get(booking.get_absolute_url()).text
    void(signer=signer(world.principal), certificate=booking.result.certificate, reason="Wrong line")
    assert url in principal.get(booking.get_absolute_url()).text
    review_and_sign(principal, url, {"outcome": "failed", "marks": 40, "reason": "Wrong line"})
    with refused("failed_refresher"):
        open_case(world, certificate=lapsed)

    correct(world.principal, booking, "passed", 70)
    with refused("not_correctable"):
        correct(world.principal, booking, "failed")
