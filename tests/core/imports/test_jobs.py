import os
import signal
import socket
import threading
from dataclasses import replace

import pytest
from django.core.files.storage import default_storage
from django.db import connections
from django.utils import timezone

from core import uploads
from core.dates import DAY
from core.imports import importing, progress
from core.imports.importer import IMPORTERS, Source
from core.imports.jobs import running
from core.imports.jobs.queueing import queue_import
from core.imports.models import ImportJob, ImportRun
from core.imports.tasks import remove_unused_uploads, run_jobs
from core.notices.models import Notice
from core.sheets import limits, read_grids
from dfcc_training import scheduler
from tests.core.imports.steps import attached
from tests.core.imports.test_pages import is_loaded, upload
from tests.core.imports.test_register import send
from tests.core.imports.test_stations import BAD, GOOD
from tests.core.notices.steps import standing
from tests.pages import text_of
from tests.services.processes import connect_afresh

pytestmark = pytest.mark.usefixtures("all_big")
with_commits = pytest.mark.django_db(transaction=True)


def queued(world):
    return queue_import(actor=world.admin, importer=importing.STATIONS, source=Source(GOOD.encode(), "a.csv"))


def after_saving(monkeypatch, act):
    """Runs `act` while the load's transaction is open."""

    def plan(source, actor):
        made = importing.plan(source, actor)
        return replace(
            made, apply=lambda *who: [(made.apply(*who), act()) for _ in progress.saving([[1]], 2)]
        )

    monkeypatch.setitem(IMPORTERS, "stations", replace(importing.STATIONS, plan=plan))


def in_a_thread(work):
    def run():
        try:
            work()
        finally:
            connections.close_all()

    thread = threading.Thread(target=run)
    thread.start()
    return thread


def test_a_big_file_is_previewed_and_loaded_once_with_a_notice_of_each(world, client_of):
    client = client_of(world.admin)
    url = upload(client, BAD)
    assert "Waiting for its turn" in text_of(client.get(url))
    assert client.post(f"{url}load/").status_code == 409
    run_jobs()
    assert client.get(url, headers={"HX-Request": "true"})["HX-Refresh"] == "true"
    assert "New Rewari" in text_of(client.get(url))
    sheet = read_grids(client.get(url, {"download": "refused"}).getvalue(), "refused.xlsx")[0]
    assert [cells[0] for _number, cells in sheet.rows[1:]] == ["DB LN", "FLN"]
    assert client.post(f"{url}load/").status_code == 409
    assert standing(world.admin, "import.") == ["previewed"]
    [load_url] = {client.post(f"{url}load/", {"skip_bad_rows": "true"}).url for _ in range(2)}
    assert not is_loaded()
    run_jobs()
    assert "Loaded New: 2" in text_of(client.get(load_url))
    assert {(each.code, each.link) for each in Notice.objects.filter(recipient=world.admin)} == {
        ("import.previewed", url),
        ("import.loaded", load_url),
    }
    assert standing(world.admin, "import.") == ["loaded"]
    assert "Loaded file.csv: 2 new" in text_of(client.get("/notices/"))
    assert client_of(world.principal).get(load_url).status_code == 404


def test_a_big_files_columns_are_matched_by_hand(world, client_of):
    client = client_of(world.admin)
    url = upload(client, GOOD.replace("Section", "Beat"))
    run_jobs()
    assert f"{url}columns/" in client.get(url).content.decode()
    chosen = {field.name: field.initial for field in client.get(f"{url}columns/").context["form"]}
    url = client.post(f"{url}columns/", chosen | {"section": "Beat"}).url
    run_jobs()
    assert "Ready to load" in text_of(client.get(url))


def test_the_api_answers_202_and_gives_the_status(world, api_of):
    api = api_of(world.admin)
    bad, tried = send(api, BAD, "stations"), send(api, GOOD, "stations", dry_run=True)
    assert (tried.status_code, tried.json()["status"]) == (202, "queued")
    run_jobs()
    failed = api.get(bad["Location"]).json()
    assert (failed["status"], failed["report"]["created"], len(failed["report"]["errors"])) == (
        "failed",
        0,
        2,
    )
    loading = api.post(f"{tried['Location']}load/")
    run_jobs()
    assert api.get(loading["Location"]).json()["report"]["id"] == ImportRun.objects.get().pk
    assert api_of(world.principal).get(loading["Location"]).status_code == 404


def test_a_request_succeeds_with_the_broker_down(world, settings, django_capture_on_commit_callbacks, caplog):
    with socket.socket() as deaf:
        deaf.bind(("127.0.0.1", 0))
        settings.REDIS_URL = f"redis://127.0.0.1:{deaf.getsockname()[1]}"
        with django_capture_on_commit_callbacks(execute=True):
            queued(world)
    assert "broker cannot be reached" in caplog.text
    run_jobs()
    assert is_loaded()


@with_commits
def test_progress_shows_while_the_load_is_uncommitted(world, client_of, monkeypatch):
    job, client, seen = queued(world), client_of(world.admin), []

    def look():
        run_jobs()  # A second worker leaves the job alone.
        seen.extend([is_loaded(), text_of(client.get(job.get_absolute_url()))])

    after_saving(monkeypatch, lambda: in_a_thread(look).join())
    run_jobs()
    assert seen[0] is False
    assert "Saving: 0 of 2" in seen[1]
    assert ImportRun.objects.count() == 1


@with_commits
@pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning")
def test_a_killed_worker_leaves_nothing_and_the_next_completes_the_load(world, monkeypatch):
    queued(world)
    connections.close_all()
    if not (child := os.fork()):
        try:
            connect_afresh()
            after_saving(monkeypatch, lambda: os.kill(os.getpid(), signal.SIGKILL))
            run_jobs()
        finally:
            os._exit(1)
    assert os.WTERMSIG(os.waitpid(child, 0)[1]) == signal.SIGKILL
    assert (is_loaded(), ImportJob.objects.get().status) == (False, "running")
    run_jobs()
    assert (ImportRun.objects.get().created, ImportJob.objects.get().status) == (2, "done")


@with_commits
def test_two_workers_with_no_file_lock_still_load_once(world):
    queued(world)
    copies = [ImportJob.objects.get(), ImportJob.objects.get()]
    for thread in [in_a_thread(lambda job=job: running.run_job(job)) for job in copies]:
        thread.join()
    assert ImportRun.objects.get().created == 2


def test_a_fault_in_the_load_undoes_it_and_is_told(world, monkeypatch):
    queued(world)
    after_saving(monkeypatch, lambda: 1 / 0)
    run_jobs()
    assert (is_loaded(), ImportJob.objects.get().failure_code) == (False, "job_broken")
    assert Notice.objects.get(recipient=world.admin).code == "import.failed"


def test_a_job_that_keeps_killing_its_worker_is_given_up(world):
    queued(world)
    ImportJob.objects.update(status="running", tries=3)
    run_jobs()
    assert (is_loaded(), ImportJob.objects.get().status) == (False, "failed")


def test_without_redis_an_import_starts_while_another_job_is_busy(monkeypatch):
    started, jobs = threading.Event(), scheduler.Scheduler()
    monkeypatch.setattr(
        scheduler, "_run", lambda task: started.set() if "run_jobs" in task else jobs.stopping.wait()
    )
    jobs.start()
    try:
        assert started.wait(30)
    finally:
        jobs.stopping.set()
        jobs.join()


def test_only_uploads_that_nothing_names_are_removed_after_a_day(
    world, client_of, settings, tmp_path, time_machine
):
    settings.MEDIA_ROOT = tmp_path
    remove_unused_uploads()
    loaded = queued(world).file
    upload(client_of(world.admin), BAD)
    run_jobs()
    waiting = ImportJob.objects.get(pk=upload(client_of(world.admin), GOOD + "\n").split("/")[-2]).file
    scan = uploads.store(b"%PDF-1", uploads.PDF)
    uploads.store(b"abandoned", None)
    remove_unused_uploads()
    assert len(default_storage.listdir("")[1]) == 5
    time_machine.move_to(timezone.now() + 1.1 * DAY)
    remove_unused_uploads()
    assert set(default_storage.listdir("")[1]) == {loaded, waiting, scan}


def test_too_big_a_file_is_refused_before_it_is_parsed(world, client_of, api_of, monkeypatch):
    monkeypatch.setattr(limits, "MAX_BYTES", 2**20)
    monkeypatch.setattr("django.http.multipartparser.MultiPartParser.parse", lambda _self: 1 / 0)
    page = client_of(world.admin).post("/imports/stations/", {"file": attached("x" * 2**21)}, follow=True)
    assert "The file is larger than 1 MB" in text_of(page)
    assert send(api_of(world.admin), "x" * 2**21).status_code == 413
