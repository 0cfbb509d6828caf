from datetime import datetime, timedelta

import pytest

from competency.roster.eligibility.queries import coming_for
from competency.roster.models import SweepRun
from core.dates import INDIA
from core.errors import Refusal
from dfcc_training.celery import app
from tests.competency.roster.steps import covered, past_the_gate, roster, state_of, told


@pytest.mark.services
def test_beat_and_a_worker_block_a_lapse_and_the_gate_needs_neither(world, processes):
    lapsed, readers = covered(world, days=-1), [world.keeper, world.ti]
    duty, sound = past_the_gate(world, lapsed, 2), roster(world, covered(world), 2)

    processes.start_redis()
    processes.start_worker()
    processes.wait_until(SweepRun.last_finished_at)
    assert (state_of(duty), state_of(sound)) == ("blocked", "active")

    first_run = SweepRun.last_finished_at()
    processes.start_beat()
    processes.wait_until(lambda: SweepRun.last_finished_at() > first_run)
    assert [told(reader) for reader in [lapsed, *readers]] == [["blocked"]] * 3

    processes.stop("beat", "worker", "redis")
    unnoticed = covered(world, days=-1)
    with pytest.raises(Refusal) as refused:
        roster(world, unnoticed, 2)
    assert refused.value.code == "expired"
    assert state_of(past_the_gate(world, unnoticed, 2)) == "active"
    assert [duty.status for duty in coming_for(unnoticed)] == ["blocked"]


def test_the_sweep_is_due_a_minute_after_indian_midnight(time_machine):
    schedule = app.conf.beat_schedule["competency.roster.tasks.sweep"]["schedule"]
    time_machine.move_to(datetime(2027, 3, 9, 23, 50, tzinfo=INDIA).timestamp(), tick=False)
    last_run = datetime(2027, 3, 9, 23, 1, tzinfo=INDIA)
    assert schedule.remaining_estimate(last_run) == timedelta(minutes=11)
