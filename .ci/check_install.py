"""Installs the product as a user would, from a wheel and from a git URL, and tries each."""

import json
import os
import re
import shutil
import socket
import subprocess
import sys
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from pathlib import Path
from urllib.parse import urlencode, urljoin
from urllib.request import HTTPCookieProcessor, ProxyHandler, Request, build_opener

CHECKOUT = Path(__file__).resolve().parent.parent
PATIENCE = 600
NOT_SOURCE = shutil.ignore_patterns(".*", "__pycache__", "*.mo", "dist")
OURS = ("DFCC_", "DJANGO_", "DATABASE_URL", "REDIS_URL", "EMAIL_URL", "SMS_URL", "PYTHONPATH", "GIT_")
ENVIRONMENT = {name: value for name, value in os.environ.items() if not name.startswith(OURS)}


def run(*command, cwd):
    subprocess.run(command, cwd=cwd, env=ENVIRONMENT, check=True)


def expect(holds, what):
    if not holds:
        raise AssertionError(f"The installed product fails: {what}")


def copy_as_repository(folder):
    """A copy, so that the check sees what is on disk now and nothing that an earlier build left."""
    shutil.copytree(CHECKOUT, folder, ignore=NOT_SOURCE)
    shutil.copy(CHECKOUT / ".gitignore", folder)
    git = ["git", "-c", "user.name=check", "-c", "user.email=check@localhost", "-c", "commit.gpgsign=false"]
    for step in (["init", "--quiet"], ["add", "."], ["commit", "--quiet", "--message", "Source"]):
        run(*git, *step, cwd=folder)


def pip(home, *arguments):
    run(home / "venv/bin/python", "-m", "pip", "--quiet", "--disable-pip-version-check", *arguments, cwd=home)


def wheel_of(source, home):
    pip(home, "wheel", "--no-deps", "--wheel-dir", home, source)
    return next(home.glob("*.whl"))


def git_url_of(source, home):
    return f"git+{source.as_uri()}"


@contextmanager
def running(home, command, *options):
    """Gives the address of the server, and what it printed."""
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        port = probe.getsockname()[1]
    log, deadline = home / f"{command}.log", time.monotonic() + PATIENCE
    with log.open("w") as output:
        server = subprocess.Popen(
            [home / "venv/bin/dfcc-training", command, "--port", str(port), *options],
            cwd=home,
            env=ENVIRONMENT | {"DFCC_DATA_DIR": str(home / command)},
            stdout=output,
            stderr=output,
        )
    try:
        while f":{port}/" not in log.read_text():
            expect(server.poll() is None and time.monotonic() < deadline, f"{command} does not start")
            time.sleep(0.2)
        yield f"http://127.0.0.1:{port}/", log.read_text()
    except Exception:
        print(log.read_text(), file=sys.stderr)
        raise
    finally:
        server.kill()
        server.wait()


class Browser:
    def __init__(self, address):
        self.address = address
        self.opener = build_opener(ProxyHandler({}), HTTPCookieProcessor())

    def fetch(self, path, form=None, language="en"):
        data = urlencode(form).encode() if form else None
        request = Request(urljoin(self.address, path), data, {"Accept-Language": language})
        with self.opener.open(request, timeout=PATIENCE) as response:
            return response.read()

    def text(self, path, **options):
        return self.fetch(path, **options).decode()


def try_demo(browser):
    page = browser.text("/")
    sheet = re.search(r'href="(/static/\w+/site\.css)"', page)[1]
    font = urljoin(sheet, re.search(r'url\("(fonts/[^"]+)"', browser.text(sheet))[1])
    expect(len(browser.fetch(font)) > 100_000, "the Devanagari font")
    expect("DFCCIL का" in browser.text("/", language="hi"), "Hindi")
    proof = re.search(r'name="csrfmiddlewaretoken" value="([^"]+)"', page)[1]
    browser.fetch("/demo/sign-in/", {"csrfmiddlewaretoken": proof, "account": "auditor"})
    expect(json.loads(browser.text("/api/v1/rules/"))["results"], "the rule book")
    expect("Rule book" in browser.text("/rules/"), "the rule book's page")
    certificate = json.loads(browser.text("/api/v1/certificates/"))["results"][0]["id"]
    expect(browser.fetch(f"/certificates/{certificate}/pdf/").startswith(b"%PDF"), "a certificate's PDF")


def try_serve(browser, printed):
    link = re.search(r"http://\S+/first-administrator/\S+", printed)
    expect(link and "first administrator" in browser.text(link[0]), "the first administrator's link")
    expect(json.loads(browser.text("/healthz"))["database"] == "ok", "/healthz")


def check(source, home, package_of):
    home.mkdir()
    run(sys.executable, "-m", "venv", "venv", cwd=home)
    pip(home, "install", "--no-compile", "--constraint", source / "constraints.txt", package_of(source, home))
    with running(home, "demo") as (address, _):
        try_demo(Browser(address))
    with running(home, "serve") as (address, printed):
        try_serve(Browser(address), printed)
    print(f"Installed from {home.name}: demo and serve work.")


def main():
    with tempfile.TemporaryDirectory(prefix="dfcc-install-") as folder, ThreadPoolExecutor() as pool:
        source = Path(folder, "source")
        copy_as_repository(source)
        ways = {"wheel": wheel_of, "git": git_url_of}
        for result in [pool.submit(check, source, Path(folder, name), way) for name, way in ways.items()]:
            result.result()


if __name__ == "__main__":
    main()
