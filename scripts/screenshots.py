"""Takes the README's screenshots again, from a new demo. It needs Chromium on the PATH."""

import os
import shutil
import socket
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import NamedTuple

from playwright.sync_api import Browser, ViewportSize, sync_playwright

ROOT = Path(__file__).resolve().parent.parent
PHONE, DESK = ViewportSize(width=360, height=680), ViewportSize(width=1100, height=720)


class Shot(NamedTuple):
    name: str
    account: str
    path: str
    size: ViewportSize
    language: str = "en"


SHOTS = (
    Shot("staff-home", "mts", "/", PHONE),
    Shot("practice", "mts", "/practice/", PHONE, "hi"),
    Shot("keeper-home", "keeper", "/", PHONE),
    Shot("safety-home", "safety", "/", DESK),
    Shot("roster", "keeper", "/roster/", DESK),
)


@contextmanager
def demo() -> Iterator[str]:
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        port = probe.getsockname()[1]
    with tempfile.TemporaryDirectory() as folder:
        unset = dict.fromkeys(("DATABASE_URL", "REDIS_URL", "EMAIL_URL", "DFCC_BASE_URL"), "")
        environment = {**os.environ, **unset, "DFCC_DATA_DIR": folder}
        command = [sys.executable, str(ROOT / "manage.py"), "demo", "--port", str(port)]
        with subprocess.Popen(command, env=environment, stdout=subprocess.PIPE, text=True) as server:
            try:
                if not any(f":{port}/" in line for line in server.stdout or ()):
                    raise SystemExit("The demo did not start.")
                yield f"http://127.0.0.1:{port}"
            finally:
                server.terminate()


def take(browser: Browser, site: str, shot: Shot) -> None:
    with browser.new_context(base_url=site, viewport=shot.size, locale=shot.language) as context:
        page = context.new_page()
        page.goto("/sign-in/")
        page.locator(f"button[value={shot.account}]").click()
        page.wait_for_url("/")
        page.goto(shot.path)
        page.screenshot(path=ROOT / "docs" / "screenshots" / f"{shot.name}.png")


def main() -> None:
    if not (chromium := shutil.which("chromium")):
        raise SystemExit("Install Chromium first.")
    with demo() as site, sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=chromium)
        for shot in SHOTS:
            take(browser, site, shot)


if __name__ == "__main__":
    main()
