"""Starting the product's processes, and reading what they cost. Linux only."""

import ctypes
import os
import socket
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path
from threading import Timer

import psutil

from benchmarks.figures import expect

LONGEST_COMMAND = 900
LONGEST_START = 120
_LIBC = ctypes.CDLL(None)


def free_port() -> int:
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return int(probe.getsockname()[1])


def cpu_of(*pids: int) -> float:
    """Seconds used so far by these processes and their children, living or ended."""
    total = 0.0
    for parent in map(psutil.Process, pids):
        ended = parent.cpu_times()
        total += ended.children_user + ended.children_system
        for process in [parent, *parent.children(recursive=True)]:
            # The process's own clock counts nanoseconds, where /proc counts hundredths.
            clock = ctypes.c_int()
            if _LIBC.clock_getcpuclockid(process.pid, ctypes.byref(clock)) == 0:
                with suppress(OSError):
                    total += time.clock_gettime(clock.value)
    return total


@dataclass(frozen=True)
class Run:
    seconds: float
    megabytes: float
    printed: str


def command(*arguments: str | Path, exits: int = 0, output: Path | None = None) -> Run:
    """Runs `dfcc-training`. What it prints is kept in `output`, if that is given."""
    with tempfile.TemporaryDirectory() as folder:
        printed, report = output or Path(folder, "printed"), Path(folder, "memory")
        began = time.perf_counter()
        with printed.open("w") as file:
            process = subprocess.Popen(
                [sys.executable, "-m", "benchmarks.peak", report, *arguments], stdout=file
            )
        limit = Timer(LONGEST_COMMAND, process.kill)
        limit.start()
        process.wait()
        limit.cancel()
        seconds, text = time.perf_counter() - began, "" if output else printed.read_text()
        expect(process.returncode == exits, f"{arguments[0]} ended with {process.returncode}. {text[-500:]}")
        return Run(seconds, int(report.read_text()) / 1000, text)


@dataclass(frozen=True)
class Server:
    port: int
    pid: int


@contextmanager
def gunicorn() -> Iterator[Server]:
    port, configuration = free_port(), "python:dfcc_training.gunicorn_config"
    options = ["--config", configuration, "--bind", f"127.0.0.1:{port}", "benchmarks.site.wsgi:application"]
    with _listening(port, "-m", "gunicorn", *options) as server:
        yield server


@contextmanager
def serve() -> Iterator[Server]:
    port = free_port()
    with _listening(port, "manage.py", "serve", "--port", str(port)) as server:
        yield server


@contextmanager
def _listening(port: int, *arguments: str) -> Iterator[Server]:
    log = Path(os.environ["DFCC_DATA_DIR"], "server.log")
    with log.open("w") as file:
        process = subprocess.Popen([sys.executable, *arguments], stdout=file, stderr=file)
    try:
        deadline = time.monotonic() + LONGEST_START
        while not _answers(port):
            expect(process.poll() is None and time.monotonic() < deadline, f"No server: {log.read_text()}")
            time.sleep(0.2)
        yield Server(port, process.pid)
    finally:
        process.terminate()
        process.wait()


def _answers(port: int) -> bool:
    with socket.socket() as probe:
        return probe.connect_ex(("127.0.0.1", port)) == 0
