from concurrent.futures import ThreadPoolExecutor
from threading import Barrier

import pytest
from django.core.management import call_command
from django.db import connection

from competency.roster.models import Duty
from competency.roster.services.sweeping import sweep
from core.staff.authority import refusal_of
from tests.competency.roster.steps import covered, past_the_gate, roster, told
from tests.competency.steps import suspend

pytestmark = pytest.mark.django_db(transaction=True)


def at_once(*jobs):
    start = Barrier(len(jobs))

    def run(job):
        start.wait(10)
        try:
            return job()
        finally:
            connection.close()

    with ThreadPoolExecutor(len(jobs)) as pool:
        return list(pool.map(run, jobs))


def test_two_keepers_cannot_both_take_one_person(world):
    person, _keeper = covered(world), world.keeper
    elsewhere = {"actor": world.ti, "station": world.next_station}
    refusals = at_once(
        lambda: refusal_of(roster, world, person), lambda: refusal_of(roster, world, person, **elsewhere)
    )
    assert [refusal.code for refusal in refusals if refusal] == ["clash"]
    assert Duty.objects.count() == 1


def test_a_duty_saved_during_a_suspension_is_never_left_active(world):
    person, ti, _keeper = covered(world), world.ti, world.keeper
    at_once(lambda: refusal_of(roster, world, person), lambda: suspend(ti, person))
    assert not Duty.objects.filter(state="active").exists()


def test_two_sweeps_at_once_do_the_work_once(world):
    person = covered(world, days=-1)
    past_the_gate(world, person)
    assert sorted(swept.blocked for swept in at_once(sweep, sweep)) == [0, 1]
    assert told(person) == ["blocked"]
    call_command("verify_audit")
