import pytest

from competency.certificates.models import Flag
from competency.roster.models import SweepRun
from core.audit import verification
from core.imports import importing
from core.imports.importer import Source
from core.imports.jobs.queueing import queue_import
from core.imports.models import ImportJob, ImportRun
from core.staff.models import Place
from tests.competency.roster.steps import covered, past_the_gate, state_of, told

STATIONS = b"Station code,Station name,Section,Unit,Corridor\nAAA,A,S,U,WDFC\nBBB,B,S,U,WDFC\n"


@pytest.mark.services
def test_a_sweep_and_an_import_that_are_killed_half_way_are_each_completed_once(world, processes, settings):
    lapsed, admin = covered(world, days=-1), world.admin
    duty, stations = past_the_gate(world, lapsed, 2), Place.objects.filter(code__in=["AAA", "BBB"])
    settings.REDIS_URL = processes.start_redis()

    with processes.killing_worker_after("duty.blocked"):
        processes.start_worker()
    assert (state_of(duty), told(lapsed), Flag.objects.count()) == ("active", [], 0)
    assert SweepRun.last_finished_at() is None

    processes.start_worker()
    processes.wait_until(SweepRun.last_finished_at)
    assert state_of(duty) == "blocked"

    with processes.killing_worker_after("import.loaded"):
        queue_import(actor=admin, importer=importing.STATIONS, source=Source(STATIONS, "stations.csv"))
    assert (ImportJob.objects.get().status, ImportRun.objects.count(), stations.count()) == ("running", 0, 0)

    processes.start_worker()
    processes.wait_until(lambda: ImportJob.objects.get().ended_at)
    assert ImportJob.objects.values_list("status", "tries").get() == ("done", 2)
    assert (ImportRun.objects.get().created, stations.count()) == (2, 2)
    assert (told(lapsed), Flag.objects.filter(cause="lapse").count()) == (["blocked"], 1)
    processes.kill("worker")
    assert list(verification.faults()) == []
