import socket
from datetime import datetime, timedelta
from types import SimpleNamespace

import pytest
from django.core.management import call_command
from django.db import OperationalError, connection
from django.test.utils import CaptureQueriesContext

from competency.roster.models import SweepRun
from core.audit import installation
from core.dates import INDIA
from core.errors import Unavailable
from tests.pages import text_of

NOON = datetime(2027, 3, 9, 12, 0, tzinfo=INDIA)


@pytest.fixture
def swept(db, time_machine):
    time_machine.move_to(NOON.timestamp(), tick=False)
    return lambda minutes: SweepRun.objects.create(finished_at=NOON - timedelta(minutes=minutes))


def test_a_healthy_installation_says_so_and_nothing_more(client, swept):
    swept(minutes=30)
    response = client.get("/healthz")
    assert response.json() == {
        "status": "ok",
        "database": "ok",
        "broker": "none",
        "sweep": "ok",
        "sweep_age_seconds": 1800,
    }
    assert "no-store" in response["Cache-Control"]
    assert not response.cookies


@pytest.mark.parametrize(
    ("minutes", "status", "sweep"), [(120, "ok", "ok"), (121, "degraded", "late"), (0, "degraded", "never")]
)
def test_a_sweep_is_late_after_two_hours(client, swept, minutes, status, sweep):
    if minutes:
        swept(minutes)
    response = client.get("/healthz")
    assert (response.status_code, response.json()["status"], response.json()["sweep"]) == (200, status, sweep)


@pytest.mark.parametrize("listens", [False, True], ids=["refuses", "is silent"])
def test_a_broker_that_fails_only_degrades(client, swept, settings, listens):
    swept(minutes=1)
    with socket.socket() as broker:
        broker.bind(("127.0.0.1", 0))
        if listens:
            broker.listen()
        settings.REDIS_URL = f"redis://:hush@127.0.0.1:{broker.getsockname()[1]}/0"
        response = client.get("/healthz")
    assert response.status_code == 200
    assert (response.json()["status"], response.json()["broker"]) == ("degraded", "down")
    assert "127.0.0.1" not in response.text


def test_a_database_that_is_down_gives_503_without_the_cause(client, db):
    def fail(*_):
        raise OperationalError("no route to db.internal")

    with connection.execute_wrapper(fail):
        response = client.get("/healthz")
    assert (response.status_code, response.json()["database"]) == (503, "down")
    assert "db.internal" not in response.text


def test_officers_see_a_banner_only_while_the_sweep_is_late(swept, world, client_of):
    officer = client_of(world.ti)
    assert "The hourly expiry job has never run." in text_of(officer.get("/notices/"))
    swept(minutes=180)
    assert "has not run since 09.03.2027 09:00." in text_of(officer.get("/notices/"))
    SweepRun.objects.update(finished_at=NOON)
    assert "expiry job" not in text_of(officer.get("/notices/"))


def test_plain_staff_get_no_banner_and_no_statement_for_it(world, client_of):
    staff = client_of(world.sm)
    with CaptureQueriesContext(connection) as statements:
        assert "expiry job" not in text_of(staff.get("/notices/"))
    assert not [each for each in statements if "sweeprun" in each["sql"]]


def test_a_clock_behind_the_ledger_shows_to_monitors_and_the_administrator(
    swept, world, client_of, time_machine
):
    swept(minutes=1)
    admin = client_of(world.admin)
    time_machine.move_to((NOON - timedelta(hours=5)).timestamp())
    health = admin.get("/healthz").json()
    assert (health["status"], health["clock"]) == ("degraded", "behind")
    assert "already on record for 09.03.2027 12:00" in text_of(admin.get("/notices/"))
    call_command("accept", "clock")
    assert "clock" not in admin.get("/healthz").json()


def test_a_server_with_another_data_folder_is_reported_by_every_server(
    client, swept, world, settings, tmp_path
):
    swept(minutes=1)
    assert world.admin
    assert client.get("/healthz").json()["status"] == "ok"
    own, settings.DATA_DIR = settings.DATA_DIR, tmp_path
    assert client.get("/healthz").json()["data_folder"] == "wrong_here"
    with pytest.raises(Unavailable, match="DFCC_DATA_DIR"):
        installation.refuse_wrong_folder()
    settings.DATA_DIR = own
    assert client.get("/healthz").json()["data_folder"] == "wrong_elsewhere"
    call_command("accept", "folder")
    assert client.get("/healthz").json()["status"] == "ok"


def test_a_full_or_unwritable_folder_degrades(client, swept, settings, tmp_path, monkeypatch):
    swept(minutes=1)
    with monkeypatch.context() as patch:
        patch.setattr("shutil.disk_usage", lambda _folder: SimpleNamespace(free=1000))
        assert client.get("/healthz").json()["data_folder"] == "full"
    settings.MEDIA_ROOT = tmp_path / "a file"
    settings.MEDIA_ROOT.touch()
    health = client.get("/healthz").json()
    assert (health["status"], health["data_folder"]) == ("degraded", "unwritable")
