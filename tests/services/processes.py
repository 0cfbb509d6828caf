"""Real processes, run against the test database and stopped when the test ends."""

import os
import random
import signal
import socket
import subprocess
import sys
import time
from collections import defaultdict
from contextlib import contextmanager, suppress
from urllib.parse import quote

from django.conf import settings
from django.db import connection, connections

from tests import needs

PATIENCE = 90


def free_port():
    """Below the range from which the system hands out ports for outgoing connections."""
    for port in random.SystemRandom().sample(range(20000, 32768), 100):
        with socket.socket() as probe, suppress(OSError):
            probe.bind(("127.0.0.1", port))
            return port
    raise RuntimeError("No free port")


def is_listening(address):
    with socket.socket() as probe:
        return probe.connect_ex(address) == 0


def database_url():
    database = connection.settings_dict
    if connection.vendor == "sqlite":
        return f"sqlite:///{database['NAME']}"
    account = f"{quote(database['USER'], safe='')}:{quote(database['PASSWORD'], safe='')}"
    port = f":{database['PORT']}" if database["PORT"] else ""
    return f"postgres://{account}@{database['HOST']}{port}/{database['NAME']}"


def connect_afresh():
    """For a forked child. After a browser test, it can see an older connection that is its parent's."""
    connections["default"] = connections.create_connection("default")
    connections["default"].ensure_connection()


class Processes:
    def __init__(self, folder):
        self.folder = folder
        self.running = {}
        self.ports = defaultdict(free_port)
        self.environment = os.environ | {
            "DJANGO_SETTINGS_MODULE": "dfcc_training.settings",
            "DATABASE_URL": database_url(),
            "DFCC_DATA_DIR": str(settings.DATA_DIR),
            "TRAPS": str(folder),
        }
        # Left by browser tests, and rightly refused by the deployment checks.
        self.environment.pop("DJANGO_ALLOW_ASYNC_UNSAFE", None)

    def start(self, name, *command):
        with (self.folder / f"{name}.log").open("w") as log:
            self.running[name] = subprocess.Popen(
                command,
                cwd=settings.PACKAGE_DIR.parent,
                env=self.environment,
                stdout=log,
                stderr=subprocess.STDOUT,
                start_new_session=True,
            )

    def start_redis(self):
        """Empty each time, and at the same address."""
        port = self.ports["redis"]
        options = ["--bind", "127.0.0.1", "--port", str(port), "--save", "", "--dir", str(self.folder)]
        self.start("redis", needs.program("redis-server"), *options)
        self.wait_until(lambda: "Ready to accept connections" in self.log_of("redis"))
        self.environment["REDIS_URL"] = f"redis://127.0.0.1:{port}/0"
        return self.environment["REDIS_URL"]

    def start_web(self):
        address = ("127.0.0.1", self.ports["web"])
        listen = "{}:{}".format(*address)
        self.start(
            "web", sys.executable, "-m", "waitress", "--listen", listen, "dfcc_training.wsgi:application"
        )
        self.wait_until(lambda: is_listening(address))
        return f"http://{listen}"

    def start_celery(self, name, *options, app="dfcc_training.celery"):
        command = [sys.executable, "-m", "celery", "--app", app, name]
        self.start(name, *command, "--loglevel", "INFO", *options)

    def start_worker(self):
        alone = ["--concurrency", "1", "--without-mingle", "--without-gossip"]
        self.start_celery("worker", *alone, "--include", "tests.services.trap")

    @contextmanager
    def killing_worker_after(self, action):
        """Once its job has entered that action in the ledger, and before it commits."""
        trap = self.folder / f"{action}.trap"
        trap.touch()
        yield
        self.wait_until(lambda: not trap.exists())
        self.kill("worker")

    def start_beat(self, **choices):
        self.start_celery("beat", "--schedule", str(self.folder / "beat-schedule"), **choices)

    def log_of(self, name):
        return (self.folder / f"{name}.log").read_text()

    def wait_until(self, condition):
        deadline = time.monotonic() + PATIENCE
        while not condition():
            died = any(process.poll() is not None for process in self.running.values())
            if died or time.monotonic() > deadline:
                raise AssertionError("\n".join(f"{name}:\n{self.log_of(name)}" for name in self.running))
            time.sleep(0.1)

    def kill(self, name):
        """With its children, and with no chance to tidy up."""
        process = self.running.pop(name)
        os.killpg(process.pid, signal.SIGKILL)
        process.wait()

    def stop(self, *names):
        """Asks each to stop, then ends whatever is left of its own process group."""
        for process in [self.running.pop(name) for name in names]:
            process.terminate()
            with suppress(subprocess.TimeoutExpired):
                process.wait(15)
            with suppress(ProcessLookupError):
                os.killpg(process.pid, signal.SIGKILL)
            process.wait()
