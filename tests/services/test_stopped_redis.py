import signal

import pytest
from django.urls import reverse
from redis import Redis

from competency.certificates.models import Suspension
from competency.roster.models import SweepRun
from core.errors import Refusal
from core.imports.jobs import queueing
from core.imports.models import ImportJob
from dfcc_training.celery import SCHEDULE
from tests.competency.roster.steps import covered, past_the_gate, roster, state_of
from tests.core.imports.test_pages import upload
from tests.core.imports.test_stations import GOOD
from tests.pages import review_and_sign, text_of


@pytest.mark.services
def test_work_goes_on_without_redis_and_jobs_catch_up_when_it_returns(
    world, processes, settings, client_of, monkeypatch
):
    monkeypatch.setattr(queueing, "BIG_BYTES", 0)
    ti, admin, person = client_of(world.ti), client_of(world.admin), covered(world)
    settings.REDIS_URL = processes.start_redis()
    processes.start_worker()
    processes.wait_until(lambda: processes.log_of("worker").count(" succeeded in ") >= len(SCHEDULE))

    # First it takes connections and never answers. Then it is gone, with all that it held.
    processes.running["redis"].send_signal(signal.SIGSTOP)
    upload(admin, GOOD)
    processes.kill("redis")
    assert "Waiting for its turn" in text_of(admin.get(upload(admin, GOOD)))

    assert ti.get("/").status_code == 200
    roster(world, person)
    review_and_sign(ti, reverse("certificates:suspend", args=[person.pk]), {"reason": "Inquiry"})
    assert Suspension.objects.count() == 1
    with pytest.raises(Refusal, match="off train duty"):
        roster(world, person, 2)
    missed, last_sweep = past_the_gate(world, covered(world, days=-1), 2), SweepRun.last_finished_at()
    assert ImportJob.objects.unfinished().count() == 2

    processes.start_redis()
    processes.wait_until(lambda: not ImportJob.objects.unfinished().exists())
    processes.wait_until(lambda: SweepRun.last_finished_at() > last_sweep)
    assert state_of(missed) == "blocked"
    assert list(ImportJob.objects.values_list("status", flat=True)) == ["done", "done"]
    processes.kill("worker")


@pytest.mark.services
def test_beat_outlives_redis_and_queues_jobs_again_when_it_returns(processes):
    with Redis.from_url(processes.start_redis()) as broker:
        processes.start_beat(app="tests.services.quick_beat")
        processes.wait_until(lambda: broker.llen("celery") > len(SCHEDULE))

    processes.kill("redis")
    processes.wait_until(lambda: "Message Error" in processes.log_of("beat"))

    with Redis.from_url(processes.start_redis()) as broker:
        processes.wait_until(lambda: broker.llen("celery") > 1)
