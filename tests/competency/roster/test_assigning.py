from datetime import time

import pytest
from django.core.management import call_command
from django.db import connection
from django.test.utils import CaptureQueriesContext

from competency.certificates.models import Flag
from competency.roster.duties.services import assign_all, cancel, change
from competency.roster.duties.wanted import Wanted
from competency.roster.models import Duty, RefusedDuty, Route
from competency.roster.rules import Kind
from core.dates import DAY, show_moment
from core.errors import Forbidden, Refusal
from tests.competency.roster.steps import covered, roster, state_of
from tests.competency.steps import in_days
from tests.world import SERVER


def test_a_night_ends_the_next_morning(world):
    duty = roster(world, covered(world), code="n")
    assert (show_moment(duty.starts_at), show_moment(duty.ends_at)) == (
        "10.03.2027 22:00",
        "11.03.2027 06:00",
    )
    assert (duty.day, duty.code, duty.post, duty.cadre) == (in_days(1), "N", "SM", "sm")


def test_an_end_at_the_start_means_the_next_day(world):
    duty = roster(world, covered(world), code="", starts=time(8), ends=time(8))
    assert duty.ends_at - duty.starts_at == DAY


def test_a_night_past_the_last_day_is_refused_and_the_attempt_kept(world):
    person = covered(world, days=0)
    with pytest.raises(Refusal) as refused:
        roster(world, person, 0, "N", route=Route.PAGE)
    assert str(refused.value) == (
        "Certificate ends 09.03.2027 and this duty runs to 06:00 on 10.03.2027 (SR 93(1)/1). "
        "Roster someone else."
    )
    kept = RefusedDuty.objects.get()
    assert (kept.asked_by, kept.person, kept.reason, kept.route) == (world.keeper, person, "expired", "page")
    assert show_moment(Flag.objects.get().since) == "10.03.2027 00:00"
    assert not Duty.objects.exists()
    call_command("verify_audit")


def test_the_command_line_has_no_override(world):
    with pytest.raises(Refusal, match="holds no certificate"):
        roster(world, world.sm, actor=SERVER)


def test_a_certificate_covers_only_its_own_cadre(world):
    with pytest.raises(Refusal, match="holds no certificate"):
        roster(world, covered(world), post="pointsman")


@pytest.mark.parametrize("code", ["R", "L", "T"])
def test_days_off_need_no_certificate_and_fill_no_post(world, code):
    assert roster(world, world.sm, code=code, post="SM").post == ""


def test_office_duty_needs_no_certificate(world):
    assert roster(world, world.sm, code="", kind=Kind.OFFICE, starts=time(10), ends=time(17)).cadre == ""


@pytest.mark.parametrize(
    ("terms", "code"),
    [({"code": "X"}, "unknown_shift"), ({"post": "Cook"}, "unknown_post"), ({"code": ""}, "no_times")],
)
def test_what_cannot_be_read_is_an_error(world, terms, code):
    with pytest.raises(Refusal) as refused:
        roster(world, covered(world), **terms)
    assert refused.value.code == code


@pytest.mark.parametrize(("days", "code"), [(1, "E"), (2, "M"), (2, "R"), (0, "L")])
def test_duties_may_touch_and_a_night_may_run_into_a_day_off(world, days, code):
    person = covered(world)
    roster(world, person, 1, "N")
    assert roster(world, person, days, code).pk


@pytest.mark.parametrize(
    "terms", [{"code": "R"}, {"days": 2, "code": "", "starts": time(5, 59), "ends": time(9)}, {"code": "N"}]
)
def test_nobody_is_in_two_duties_at_once_even_at_two_stations(world, terms):
    person = covered(world)
    roster(world, person, 1, "N")
    with pytest.raises(Refusal, match=r"already rostered for 10\.03\.2027 22:00–06:00"):
        roster(world, person, actor=world.ti, station=world.next_station, **terms)


@pytest.mark.parametrize("role", ["snt", "safety", "area", "auditor", "admin", "principal", "sm"])
def test_only_keepers_and_tis_write_the_roster(world, role):
    with pytest.raises(Forbidden):
        roster(world, covered(world), actor=getattr(world, role))


def test_authority_stops_at_the_station_the_section_and_the_unit(world):
    person, stranger = covered(world), covered(world, place=world.other.station)
    for terms in [{"station": world.next_station}, {"actor": world.other.ti}, {"person": stranger}]:
        with pytest.raises(Forbidden):
            roster(world, **{"person": person} | terms)
    with pytest.raises(Forbidden):
        cancel(actor=world.other.keeper, duty=roster(world, person))


@pytest.mark.parametrize("dry_run", [True, False])
def test_many_at_once_says_what_became_of_each(world, dry_run):
    person = covered(world, days=3)
    roster(world, person, 1)
    asked = [(1, "M"), (2, "M"), (2, "M"), (2, "R"), (4, "M")]
    wanted = [Wanted(person, world.station, in_days(days), code) for days, code in asked]
    outcomes = assign_all(actor=world.keeper, wanted=wanted, dry_run=dry_run)
    said = [each.refusal.code if each.refusal else each.result for each in outcomes]
    assert said == ["already_there", "made", "already_there", "clash", "expired"]
    assert (Duty.objects.count(), RefusedDuty.objects.count()) == ((1, 0) if dry_run else (2, 1))


def test_many_take_no_more_statements_than_one(world):
    def statements(people):
        wanted = [Wanted(covered(world), world.station, in_days(1), "M") for _ in range(people)]
        with CaptureQueriesContext(connection) as captured:
            assign_all(actor=world.keeper, wanted=wanted)
        return len(captured)

    statements(1)
    assert statements(1) == statements(12)


def test_a_change_replaces_the_duty(world):
    duty = roster(world, covered(world))
    longer = change(actor=world.keeper, duty=duty, starts=time(6), ends=time(16))
    assert (state_of(duty), state_of(longer), longer.hours) == ("cancelled", "active", "06:00–16:00")
    call_command("verify_audit")


def test_a_refused_change_leaves_the_duty_as_it_was(world):
    duty = roster(world, covered(world, days=1))
    with pytest.raises(Refusal):
        change(actor=world.keeper, duty=duty, code="N")
    assert (state_of(duty), RefusedDuty.objects.count()) == ("active", 1)


def test_a_past_duty_is_never_rewritten(world):
    duty = roster(world, covered(world), -1)
    with pytest.raises(Refusal, match="never rewritten"):
        cancel(actor=world.keeper, duty=duty)
