from datetime import timedelta

import pytest
from django.core.management import call_command

from competency.certificates.services import suspending, withdrawing
from competency.roster.duties.services import cancel, relieve
from competency.roster.stops import services as stops
from core.dates import show_time
from core.errors import Refusal
from core.staff.services.people import change_person
from tests.competency.roster.steps import covered, roster, state_of, told
from tests.competency.steps import in_days, issue, suspend
from tests.core.notices.steps import standing
from tests.world import SERVER, signer


@pytest.fixture
def person(world):
    return covered(world)


def reinstate(world, suspension):
    suspending.reinstate(signer=signer(world.ti), suspension=suspension, reason="Cleared")


def test_a_suspension_blocks_at_once_and_each_is_told_once(world, person):
    duties = [roster(world, person, -1), roster(world, person, 1), roster(world, person, 2)]
    rest = roster(world, person, 3, "R")
    suspend(world.ti, person)
    assert [state_of(duty) for duty in [*duties, rest]] == ["active", "blocked", "blocked", "active"]
    assert told(person) == told(world.keeper) == told(world.ti) == ["blocked"]
    assert "Duties stopped: 2, the first on 10.03.2027" in str(world.keeper.notices.first())


def test_reinstatement_restores(world, person):
    duty = roster(world, person)
    reinstate(world, suspend(world.ti, person))
    assert (state_of(duty), told(world.keeper)) == ("active", ["blocked", "restored"])
    call_command("verify_audit")


@pytest.mark.parametrize(
    ("act", "reason"), [(withdrawing.revoke, "revoked"), (withdrawing.void, "no_certificate")]
)
def test_withdrawal_blocks_and_a_new_certificate_restores(world, person, act, reason):
    duty = roster(world, person)
    act(signer=signer(world.principal), certificate=person.certificates.get(), reason="Found unfit")
    duty.refresh_from_db()
    assert (duty.state, duty.block_reason) == ("blocked", reason)
    issue(world, person)
    assert state_of(duty) == "active"


def test_a_shorter_certificate_or_a_leaving_date_blocks_only_what_lies_beyond(world, person):
    duties = [roster(world, person, days) for days in (1, 3, 6)]
    issue(world, person, last_day=in_days(5))
    assert [state_of(duty) for duty in duties] == ["active", "active", "blocked"]
    change_person(actor=SERVER, person=person, left_on=in_days(1))
    assert [state_of(duty) for duty in duties] == ["active", "blocked", "blocked"]


def test_a_duty_under_way_calls_for_relief_and_is_not_restored_over_its_gap(world, person, time_machine):
    duty = roster(world, person, 0)
    suspension = suspend(world.ti, person)
    assert told(world.keeper) == told(world.ti) == ["relief_now"]
    time_machine.shift(timedelta(hours=1))
    reinstate(world, suspension)
    assert state_of(duty) == "blocked"


def test_relief_for_a_duty_under_way_starts_now(world, person):
    duty = roster(world, person, 0)
    suspend(world.ti, person)
    relief = relieve(actor=world.keeper, duty=duty, person=covered(world, "ASM"))
    assert (show_time(relief.starts_at), relief.ends_at, relief.post) == ("09:00", duty.ends_at, "SM")
    assert (state_of(duty), relief.relieves) == ("relieved", duty)


def test_a_post_given_away_is_not_restored_until_the_relief_is_cancelled(world, person):
    duty = roster(world, person)
    suspension = suspend(world.ti, person)
    relief = roster(world, covered(world))
    reinstate(world, suspension)
    assert (state_of(duty), relief.relieves) == ("relieved", duty)
    cancel(actor=world.keeper, duty=relief)
    assert state_of(duty) == "active"
    call_command("verify_audit")


def test_another_cadre_or_shift_does_not_fill_the_post(world, person):
    duty = roster(world, person)
    suspend(world.ti, person)
    roster(world, covered(world, "MTS"))
    roster(world, covered(world), code="E")
    assert state_of(duty) == "blocked"


def test_a_relief_passes_the_gate_and_must_be_free(world, person):
    duty, colleague = roster(world, person), covered(world)
    roster(world, colleague)
    with pytest.raises(Refusal, match="not stopped"):
        relieve(actor=world.keeper, duty=duty, person=colleague)
    suspend(world.ti, person)
    for relief, words in [
        (world.sm, "no certificate"),
        (colleague, "already works"),
        (person, "someone else"),
    ]:
        with pytest.raises(Refusal, match=words):
            relieve(actor=world.keeper, duty=duty, person=relief)
    assert state_of(duty) == "blocked"


def test_a_duty_is_not_restored_while_another_is_in_its_way(world, person):
    duty = roster(world, person)
    suspension = suspend(world.ti, person)
    training = roster(world, person, code="T")
    reinstate(world, suspension)
    assert state_of(duty) == "blocked"
    cancel(actor=world.keeper, duty=training)
    assert state_of(duty) == "active"


@pytest.mark.parametrize(("days", "code"), [(0, "relief_now"), (1, "blocked")])
def test_a_relief_ends_the_keepers_notice_and_only_cover_ends_the_persons(
    world, person, time_machine, days, code
):
    duty = roster(world, person, days)
    suspension = suspend(world.ti, person)
    assert standing(world.keeper, "roster.") == [code]
    relieve(actor=world.keeper, duty=duty, person=covered(world))
    assert (standing(world.keeper, "roster."), standing(person, "roster.")) == ([], [code])
    time_machine.shift(timedelta(minutes=1))
    reinstate(world, suspension)
    assert standing(person, "roster.") == []


def test_a_second_block_does_not_bring_back_the_first(world, person, time_machine):
    roster(world, person)
    suspension = suspend(world.ti, person)
    time_machine.shift(timedelta(minutes=1))
    reinstate(world, suspension)
    time_machine.shift(timedelta(minutes=1))
    suspend(world.ti, person)
    assert told(person) == ["blocked", "restored", "blocked"]
    assert standing(world.keeper, "roster.") == standing(person, "roster.") == ["blocked"]


def test_a_change_to_many_people_stops_and_restores_the_same_duties(world, monkeypatch):
    monkeypatch.setattr(stops, "_MANY", 0)
    person, other = covered(world), covered(world)
    duties = roster(world, person), roster(world, other)
    suspension = suspend(world.ti, person)
    assert [state_of(duty) for duty in duties] == ["blocked", "active"]
    suspending.reinstate(signer=signer(world.ti), suspension=suspension, reason="Cleared")
    assert [state_of(duty) for duty in duties] == ["active", "active"]
