import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager

import pytest
from django.db import connection
from django.urls import reverse

from core.audit import ledger, waiters
from core.outages import Busy, answering_a_request
from dfcc_training import gunicorn_config
from tests.outages import long_load
from tests.pages import text_of

pytestmark = pytest.mark.django_db(transaction=True)


def write(*, urgent=False):
    try:
        with answering_a_request(), ledger.writing(urgent=urgent):
            return "written"
    except Busy:
        return "busy"
    finally:
        connection.close()


def wait_for_waiters(count):
    give_up = time.monotonic() + 10
    while waiters.WAITERS.count < count:
        assert time.monotonic() < give_up
        time.sleep(0.01)


@contextmanager
def full_queue(threads):
    waiting = [threads.submit(write) for _ in range(waiters.MOST)]
    wait_for_waiters(waiters.MOST)
    yield waiting


def test_behind_a_long_write_only_a_few_wait_and_safety_actions_have_places_of_their_own(monkeypatch):
    monkeypatch.setattr(waiters, "STALLED_AFTER_SECONDS", 0.1)
    with ThreadPoolExecutor(8) as threads, long_load(), full_queue(threads) as waiting:
        assert threads.submit(write).result() == "busy"
        waiting += [
            threads.submit(write, urgent=True) for _ in range(waiters.MOST_WITH_URGENT - waiters.MOST)
        ]
        wait_for_waiters(waiters.MOST_WITH_URGENT)
        assert threads.submit(write, urgent=True).result() == "busy"
    assert [each.result() for each in waiting] == ["written"] * waiters.MOST_WITH_URGENT
    assert waiters.WAITERS.count == 0


def test_some_threads_can_never_be_waiting():
    assert gunicorn_config.threads >= waiters.MOST_WITH_URGENT + 2


def test_a_crowd_of_short_writes_is_not_turned_away():
    with ThreadPoolExecutor(12) as threads:
        assert set(threads.map(lambda _: write(), range(60))) == {"written"}


@pytest.mark.skipif(connection.vendor != "postgresql", reason="SQLite cannot say who holds its lock")
def test_behind_an_import_the_usual_503_comes_at_once(world, client_of, monkeypatch):
    monkeypatch.setattr(waiters, "STALLED_AFTER_SECONDS", 60)
    client = client_of(world.admin)

    def add_a_corridor():
        try:
            return client.post(reverse("staff:add_place", args=["corridor"]), {"name": "Eastern"})
        finally:
            connection.close()

    load = ledger.writing_after(lambda: None, check=lambda: None)
    with ThreadPoolExecutor(8) as threads, load, full_queue(threads):
        page = threads.submit(add_a_corridor).result(timeout=10)
    assert page.status_code == 503
    assert "Nothing was saved" in text_of(page)
    assert b'value="Eastern"' in page.content
