from datetime import date, timedelta

import pytest
from django.core.management import call_command
from django.db import IntegrityError
from django.utils import timezone

from competency.certificates.services import suspending, withdrawing
from competency.extensions import services
from competency.extensions.inbox import turns_of, waiting_for
from competency.extensions.models import Case
from core.dates import DAY, end_of, start_of, today
from core.notices.models import Notice
from core.staff.services import appointments, people
from core.staff.services.policy import change_policy
from tests.competency.extensions.steps import afresh, case_at, endorsed, open_case, take, told
from tests.competency.steps import certify, gap_in, in_days, issue, suspend
from tests.refusals import code_of
from tests.world import SERVER, also_appoint, signer


def wait(time_machine, days):
    time_machine.move_to(timezone.now() + timedelta(days=days))


def test_only_the_countersignature_gives_cover_and_the_gap_stays(world):
    case = case_at(world, "countersigning", days_left=-10)
    assert gap_in(world.sm, "sm", timezone.now(), end_of(today())).reason == "expired"
    extension = take(world.safety, "grant", case, last_day=in_days(100)).extension
    assert gap_in(world.sm, "sm", extension.signed_at, end_of(in_days(100))) is None
    gap = gap_in(world.sm, "sm", start_of(in_days(-20)), end_of(today()))
    assert (gap.starts_at, gap.ends_at) == (end_of(in_days(-10)), extension.signed_at)
    assert [each.signature.person for each in extension.endorsements.all()] == [world.ti, world.snt]
    assert extension.signature.person == world.safety
    call_command("verify_audit")


@pytest.mark.parametrize(
    ("own_last_day", "limit"), [(date(2027, 3, 9), date(2028, 3, 9)), (date(2023, 2, 28), date(2024, 2, 29))]
)
def test_the_year_runs_from_the_certificates_own_last_day(world, time_machine, own_last_day, limit):
    time_machine.move_to(start_of(own_last_day + 100 * DAY))
    case = case_at(world, "countersigning", days_left=-100)
    for last_day in (limit + DAY, in_days(-1), None):
        assert code_of(take, world.safety, "grant", case, last_day=last_day) == "bad_last_day"
    assert take(world.safety, "grant", case, last_day=limit).state == "granted"
    assert code_of(open_case, world, certificate=case.certificate) == "year_used"


def test_a_second_case_shares_the_year_and_has_its_own_window(world, time_machine):
    certificate = case_at(world, "granted").certificate
    assert code_of(open_case, world, certificate=certificate) == "not_due"
    wait(time_machine, 150)
    case = endorsed(world, open_case(world, certificate=certificate))
    assert code_of(take, world.safety, "grant", case, last_day=in_days(300)) == "bad_last_day"
    assert take(world.safety, "grant", case).certificate.extended_last_day == in_days(200)


def test_the_window_follows_the_setting(world):
    assert open_case(world, days_left=90).is_open
    certificate = certify(world, world.mts, last_day=in_days(91))
    assert code_of(open_case, world, certificate=certificate) == "not_due"
    change_policy(actor=world.admin, case_window_days=91)
    assert open_case(world, certificate=certificate).route == "mts"


@pytest.mark.parametrize(("post", "grade"), [("SM", "E4"), ("SM", ""), ("Controller", "E1")])
def test_other_staff_have_no_local_route(world, post, grade):
    assert code_of(open_case, world, world.person(post, grade=grade)) == "no_local_route"


def test_a_case_needs_its_circumstances(world):
    certificate = certify(world, world.sm, last_day=in_days(5))
    code = code_of(services.open_case, actor=world.ti, certificate=certificate, circumstances=" \n")
    assert code == "circumstances_needed"


def test_a_certificate_has_one_open_case(world):
    case = open_case(world)
    assert code_of(open_case, world, certificate=case.certificate) == "case_open"
    case.pk = None
    with pytest.raises(IntegrityError):
        case.save()


def test_both_examiners_endorse_one_date(world):
    case = take(world.snt, "endorse", open_case(world), examined_on=in_days(-2))
    assert code_of(take, world.ti, "endorse", case) == "not_joint"
    assert take(world.ti, "endorse", case, examined_on=in_days(-2)).state == "countersigning"


def test_the_examination_lies_between_the_windows_opening_and_today(world):
    case = open_case(world, days_left=30)
    for day in (in_days(1), in_days(-61), None):
        assert code_of(take, world.ti, "endorse", case, examined_on=day) == "bad_examination_day"
    assert take(world.ti, "endorse", case, examined_on=in_days(-60)).endorsements


@pytest.mark.parametrize("action", ["endorse", "fail"])
def test_a_finding_needs_a_remark(world, action):
    assert code_of(take, world.ti, action, open_case(world), remark=" ") == "remark_needed"


@pytest.mark.parametrize("action", ["refuse", "send_back"])
def test_an_objection_needs_a_reason(world, action):
    assert code_of(take, world.safety, action, case_at(world, "countersigning"), remark="") == "reason_needed"


def test_one_not_satisfactory_fails_the_case_and_tells_the_safety_officer(world):
    readers = {world.sm, world.ti, world.safety}
    case = take(world.snt, "fail", case_at(world, "ti_endorsed"))
    assert (case.state, case.extension) == ("failed", None)
    assert told("failed") == readers


@pytest.mark.parametrize("stage", ["failed", "refused", "sent_back"])
def test_a_new_case_cannot_reuse_an_examination_from_before_the_last_was_judged(world, stage):
    first = case_at(world, stage)
    if first.is_open:
        take(world.ti, "withdraw", first)
    case = open_case(world, certificate=first.certificate)
    assert code_of(take, world.ti, "endorse", case, examined_on=in_days(-1)) == "bad_examination_day"


def test_a_case_sent_back_needs_fresh_endorsements(world, time_machine):
    case = case_at(world, "countersigning")
    wait(time_machine, 4)
    assert afresh(case).days_waiting == 4
    case = take(world.safety, "send_back", case)
    assert (case.round, case.endorsements, case.days_waiting) == (2, [], 0)
    assert told("sent_back") == {world.ti, world.snt, world.sm}
    assert code_of(take, world.ti, "endorse", case, examined_on=in_days(-4)) == "bad_examination_day"
    extension = take(world.safety, "grant", endorsed(world, case)).extension
    assert [each.examined_on for each in extension.endorsements.all()] == [today(), today()]


def test_one_person_cannot_be_both_examiners(world):
    also_appoint(world.ti, "snt", world.section)
    case = take(world.ti, "endorse", open_case(world), role="snt")
    assert case.position.awaited == ["ti"]
    assert code_of(take, world.ti, "endorse", case) == "same_signer"
    assert (waiting_for(world.ti), turns_of(case)[0].officers) == ([], [])


def test_someone_in_both_roles_keeps_the_same_one_after_a_send_back(world):
    also_appoint(world.snt, "ti", world.section)
    case = take(world.safety, "send_back", case_at(world, "countersigning"))
    assert [step.role for step in take(world.snt, "endorse", case).endorsements] == ["snt"]


def test_nobody_signs_in_a_role_they_do_not_hold(world):
    assert code_of(take, world.ti, "endorse", open_case(world), role="snt") == "no_authority"


def test_an_examiner_never_countersigns_even_after_a_send_back(world):
    also_appoint(world.ti, "safety", world.unit)
    case = case_at(world, "countersigning")
    assert code_of(take, world.ti, "grant", case) == "same_signer"
    take(world.safety, "send_back", case)
    take(world.officer("ti", world.section), "endorse", case)
    take(world.snt, "endorse", case)
    assert code_of(take, world.ti, "grant", case) == "same_signer"


def test_the_holder_has_no_part_whatever_roles_they_hold(world):
    for role, place in (("ti", world.section), ("safety", world.unit)):
        also_appoint(world.sm, role, place)
    certificate = certify(world, world.sm, last_day=in_days(5))
    assert (
        code_of(services.open_case, actor=world.sm, certificate=certificate, circumstances="x")
        == "own_record"
    )
    case = open_case(world, certificate=certificate)
    assert waiting_for(world.sm) == []
    assert {code_of(take, world.sm, action, case) for action in ("endorse", "withdraw")} == {"own_record"}
    assert code_of(take, world.sm, "grant", endorsed(world, case)) == "own_record"


def test_authority_is_checked_at_the_moment_of_signing(world):
    case = case_at(world, "countersigning")
    assert waiting_for(world.safety) == [case]
    appointments.end_appointment(actor=SERVER, appointment=world.safety.appointments.get())
    assert code_of(take, world.safety, "grant", case) == "no_authority"


def test_unsigned_steps_follow_a_transfer(world):
    new_snt, case = world.other.snt, case_at(world, "ti_endorsed")
    people.transfer(actor=SERVER, person=world.sm, place=world.other.station, first_day=today())
    assert (waiting_for(world.snt), waiting_for(new_snt)) == ([], [case])
    assert new_snt in told("to_examine")
    assert code_of(take, world.snt, "endorse", case) == "no_authority"
    take(new_snt, "endorse", case)
    assert code_of(take, world.safety, "grant", case) == "no_authority"
    assert take(world.other.safety, "grant", case).state == "granted"


def test_suspension_stops_all_signing_until_it_is_lifted(world):
    case = case_at(world, "countersigning")
    suspension = suspend(world.ti, world.sm)
    assert {code_of(take, world.safety, action, case) for action in ("grant", "refuse", "send_back")} == {
        "suspended"
    }
    assert afresh(case).on_hold
    assert waiting_for(world.safety) == []
    suspending.reinstate(signer=signer(world.ti), suspension=suspension, reason="Cleared")
    assert take(world.safety, "grant", case).state == "granted"


def test_a_case_that_outlives_the_year_can_only_be_withdrawn(world, time_machine):
    case = case_at(world, "countersigning", days_left=-360)
    wait(time_machine, 10)
    assert code_of(take, world.safety, "grant", case) == "year_used"
    assert afresh(case).on_hold
    assert take(world.ti, "withdraw", case).state == "withdrawn"


def change(**details):
    return lambda world, case: people.change_person(actor=SERVER, person=case.person, **details)


def by_principal(act):
    return lambda world, case: act(
        signer=signer(world.principal), certificate=case.certificate, reason="Wrong"
    )


@pytest.mark.parametrize(
    ("event", "cause"),
    [
        (lambda world, case: issue(world, case.person), "superseded"),
        (by_principal(withdrawing.revoke), "revoked"),
        (by_principal(withdrawing.void), "voided"),
        (change(grade="E4"), "no_local_route"),
        (change(post="MTS"), "no_local_route"),
        (change(post=""), "not_operating"),
        (change(left_on=date(2020, 1, 1)), "left_service"),
    ],
)
def test_the_register_closes_a_case_with_nothing_left_to_extend(world, client_of, event, cause):
    case = case_at(world, "countersigning")
    event(world, case)
    case = afresh(case)
    assert (case.state, case.closed_because) == ("closed", cause)
    notice = Notice.objects.get(code="case.closed", recipient=world.ti)
    assert str(notice).endswith(str(case.get_closed_because_display()))
    assert client_of(world.ti).get(notice.link).status_code == 200
    call_command("verify_audit")


def test_a_change_within_the_route_leaves_the_case_open(world):
    case = open_case(world)
    change(grade="E3", post="ASM")(world, case)
    assert afresh(case).is_open


def test_each_officer_is_told_once_when_their_turn_comes(world):
    snt, safety, area = world.snt, world.safety, world.area
    case = take(world.ti, "endorse", open_case(world))
    assert (told("opened"), told("to_examine"), told("to_countersign")) == ({world.sm}, {snt}, set())
    take(snt, "endorse", case)
    take(safety, "grant", case)
    assert (told("to_countersign"), told("granted")) == ({safety}, {world.sm, world.ti})
    assert [person.notices.filter(code__startswith="case.").count() for person in (snt, safety, area)] == [
        1,
        1,
        0,
    ]


def test_the_inbox_puts_cover_ending_soonest_first_and_then_the_oldest(world):
    later, older, newer, lapsed = (
        open_case(world, world.person(), days_left=days) for days in (60, 10, 10, -3)
    )
    assert waiting_for(world.snt) == [lapsed, older, newer, later]
    assert list(Case.objects.open().most_urgent_first()) == [lapsed, older, newer, later]
