from datetime import timedelta

import pytest
from django.core.management import call_command
from django.db import connection
from django.test.utils import CaptureQueriesContext

from competency.certificates.models import Flag
from competency.requirements.signals import cover_changed
from competency.roster.models import SweepRun
from competency.roster.stops.receivers import follow_cover
from competency.roster.sweep.services import Swept, sweep
from core.audit.models import Entry
from core.dates import show_moment
from tests.competency.roster.steps import covered, past_the_gate, roster, state_of, told
from tests.competency.steps import certify, issue
from tests.core.notices.steps import standing


def test_a_lapse_is_flagged_after_midnight_and_told_once(world, time_machine):
    person, readers = covered(world, days=0), [world.keeper, world.ti]
    assert sweep() == Swept()
    time_machine.shift(timedelta(hours=15, minutes=1))
    assert (sweep(), sweep()) == (Swept(lapsed=1), Swept())
    assert [told(reader) for reader in [person, *readers]] == [["lapsed"]] * 3
    assert show_moment(Flag.objects.get().since) == "10.03.2027 00:00"
    assert show_moment(SweepRun.last_finished_at()) == "10.03.2027 00:01"


def test_a_lapse_with_duties_is_still_one_notice(world):
    person, readers = covered(world, days=-1), [world.keeper, world.ti]
    past, *coming = [past_the_gate(world, person, days) for days in (-1, 1, 2)]
    assert sweep() == Swept(lapsed=1, blocked=2)
    entries = Entry.objects.count()
    assert sweep() == Swept()
    assert Entry.objects.count() == entries
    assert [state_of(duty) for duty in [past, *coming]] == ["active", "blocked", "blocked"]
    assert [told(reader) for reader in [person, *readers]] == [["blocked"]] * 3
    call_command("verify_audit")


def test_it_finds_every_kind_of_duty_that_got_past_the_gate(world):
    uncovered = [
        past_the_gate(world, world.sm),
        past_the_gate(world, world.snt, post="SM"),
        past_the_gate(world, covered(world), post="MTS"),
        past_the_gate(world, covered(world, days=1), code="N"),
    ]
    assert sweep() == Swept(blocked=4)
    assert {state_of(duty) for duty in uncovered} == {"blocked"}


def test_cover_in_a_second_cadre_counts(world):
    person = covered(world)
    certify(world, person, cadre="mts")
    roster(world, person, post="MTS")
    assert sweep() == Swept()


def test_it_restores_what_was_missed(world):
    duties = [past_the_gate(world, world.sm), past_the_gate(world, world.mts, post="SM")]
    sweep()
    cover_changed.disconnect(follow_cover)
    try:
        issue(world, world.sm)
        certify(world, world.mts, cadre="sm")
    finally:
        cover_changed.connect(follow_cover)
    assert sweep() == Swept(restored=2)
    assert {state_of(duty) for duty in duties} == {"active"}


@pytest.mark.parametrize("size", [1, 6])
def test_with_nothing_to_do_it_takes_a_fixed_number_of_statements(world, django_assert_num_queries, size):
    for _ in range(size):
        person, lapsed = covered(world), covered(world, days=-1)
        for days in range(1, size + 1):
            roster(world, person, days)
            past_the_gate(world, lapsed, days)
    sweep()
    with django_assert_num_queries(12):
        sweep()


def test_many_lapses_take_no_more_statements_than_one(world):
    def statements(people):
        for _ in range(people):
            past_the_gate(world, covered(world, days=-1))
        with CaptureQueriesContext(connection) as captured:
            assert sweep() == Swept(lapsed=people, blocked=people)
        return len(captured)

    assert statements(1) == statements(8)


def test_the_command_says_what_it_did(world, capsys):
    past_the_gate(world, world.sm)
    call_command("sweep")
    assert capsys.readouterr().out == "Lapses flagged: 0. Duties blocked: 1. Restored: 0.\n"


def test_after_three_days_with_no_job_one_sweep_catches_up(world, time_machine):
    people = [covered(world, days=days) for days in (0, 1, 2, 3)]
    duties = [past_the_gate(world, person, 3, "E") for person in people]
    time_machine.shift(timedelta(days=3))
    assert (sweep(), sweep()) == (Swept(lapsed=3, blocked=3), Swept())
    assert [state_of(duty) for duty in duties] == ["blocked", "blocked", "blocked", "active"]
    assert [told(person) for person in people] == [["blocked"], ["blocked"], ["blocked"], []]
    lapses = [show_moment(flag.since) for flag in Flag.objects.filter(cause="lapse").order_by("since")]
    assert lapses == ["10.03.2027 00:00", "11.03.2027 00:00", "12.03.2027 00:00"]


def test_the_notice_of_a_lapse_ends_with_a_new_certificate(world):
    officer, renewed, other = world.ti, covered(world, days=-1), covered(world, days=-1)
    sweep()
    issue(world, renewed)
    assert [standing(reader, "roster.") for reader in (officer, renewed, other)] == [
        ["lapsed"],
        [],
        ["lapsed"],
    ]
