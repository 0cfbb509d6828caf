"""The commands in the systemd units, run as they are written."""

import json
import re
import shlex
import subprocess
import sys
from contextlib import closing
from http.client import HTTPConnection
from pathlib import Path

import pytest
from django.conf import settings
from django.db import connection

from competency.roster.models import SweepRun
from dfcc_training.celery import app
from dfcc_training.logs.context import request_id
from tests.services.processes import PATIENCE, Processes, database_url, free_port

pytestmark = pytest.mark.services
CHECKOUT = settings.PACKAGE_DIR.parent
HOST = "training.example.org"
PRODUCTION = {"DFCC_BASE_URL": f"https://{HOST}", "DFCC_PROXIES": "1", "DFCC_LOG_LEVEL": "INFO"}


def command_of(unit, step="ExecStart"):
    line = re.search(rf"^{step}=(.*)", (CHECKOUT / f"deploy/systemd/dfcc-{unit}.service").read_text(), re.M)
    program, *arguments = shlex.split(line[1])
    return [str(Path(sys.executable).with_name(Path(program).name)), *arguments]


def environment_of(processes, **more):
    processes.environment |= PRODUCTION | {"PYTHONPATH": str(CHECKOUT)} | more
    return processes.environment


def lines_of(processes, name):
    """Fails on any line that is not JSON."""
    return [json.loads(line) for line in processes.log_of(name).split("\n")[:-1]]


def ask(port, path, **headers):
    with closing(HTTPConnection("127.0.0.1", port, timeout=PATIENCE)) as server:
        server.request("GET", path, headers={"Host": HOST} | headers)
        response = server.getresponse()
        return response, response.read()


def test_the_deployment_checks_are_clean_with_an_https_address(processes):
    command = [sys.executable, "manage.py", "check", "--deploy", "--fail-level", "WARNING"]
    done = subprocess.run(
        command, cwd=CHECKOUT, env=environment_of(processes), capture_output=True, text=True
    )
    assert done.returncode == 0, done.stderr


def test_gunicorn_and_celery_work_behind_a_proxy_and_log_in_json(processes, tmp_path):
    port = free_port()
    environment_of(processes, GUNICORN_CMD_ARGS=f"--bind 127.0.0.1:{port}", WEB_CONCURRENCY="1")
    processes.start_redis()
    processes.start("web", *command_of("web"))
    processes.start("worker", *command_of("worker"))
    program, *arguments = command_of("beat")
    processes.start("beat", program, *[part.replace("/tmp", str(tmp_path)) for part in arguments])
    processes.wait_until(lambda: SweepRun.last_finished_at() and "Listening" in processes.log_of("web"))

    _, health = ask(port, "/healthz")
    assert json.loads(health).items() >= {"status": "ok", "broker": "ok"}.items()
    assert ask(port, "/rules/")[0].headers["Location"] == f"https://{HOST}/rules/"
    forwarded = {"X-Forwarded-Proto": "https", "X-Forwarded-For": "192.0.2.7"}
    page, _ = ask(port, "/check/hush/?hush=1", **forwarded)
    assert "max-age=31536000" in page.headers["Strict-Transport-Security"]
    (line,) = [it for it in lines_of(processes, "web") if it["request_id"] == page.headers["X-Request-ID"]]
    assert (line["path"], line["client"]) == ("/check/[hidden]/", "192.0.2.7")
    assert "hush" not in processes.log_of("web")

    before = request_id.set("from-a-request")
    with app.connection_for_write(processes.environment["REDIS_URL"]) as broker:
        app.send_task("competency.roster.tasks.sweep", connection=broker, ignore_result=True)
    request_id.reset(before)
    processes.wait_until(
        lambda: "from-a-request" in [it["request_id"] for it in lines_of(processes, "worker")]
    )
    assert lines_of(processes, "beat")


@pytest.fixture
def empty_database(transactional_db):
    if connection.vendor == "sqlite":
        yield ""
        return
    name = f"{connection.settings_dict['NAME']}_first"
    with connection.cursor() as cursor:
        cursor.execute(f"CREATE DATABASE {name}")
        yield f"{database_url()}_first"
        cursor.execute(f"DROP DATABASE {name} WITH (FORCE)")


def test_servers_that_first_start_together_all_succeed_and_print_no_link(empty_database, tmp_path):
    servers = Processes(tmp_path)
    environment_of(servers, DATABASE_URL=empty_database, DFCC_DATA_DIR=str(tmp_path / "data"))
    units = ("web", "worker", "beat")
    try:
        for unit in units:
            servers.start(unit, *command_of(unit, "ExecStartPre"))
        ended = [(servers.running[unit].wait(3 * PATIENCE), servers.log_of(unit)) for unit in units]
    finally:
        servers.stop(*servers.running)
    assert ended == [(0, "")] * 3
