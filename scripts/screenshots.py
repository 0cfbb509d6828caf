"""Takes the README's screenshots again, from a new demo. It needs Chromium on the PATH."""

import argparse
import os
import shutil
import socket
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Literal, NamedTuple

from playwright.sync_api import Browser, ViewportSize, sync_playwright

ROOT = Path(__file__).resolve().parent.parent
PHONE, DESK = ViewportSize(width=360, height=740), ViewportSize(width=1280, height=800)


class Shot(NamedTuple):
    name: str
    account: str
    path: str
    size: ViewportSize
    language: str = "en"
    scheme: Literal["light", "dark"] = "light"


SHOTS = (
    Shot("staff-home", "mts", "/", PHONE),
    Shot("practice", "mts", "/practice/", PHONE, "hi", "dark"),
    Shot("keeper-home", "keeper", "/", PHONE),
    Shot("ti-home", "ti", "/", ViewportSize(width=1280, height=1000)),
    Shot("matrix", "ti", "/matrix/", ViewportSize(width=1280, height=1000)),
    Shot("person", "ti", "/search/?q=D00001", DESK),
    Shot("roster", "keeper", "/roster/", DESK),
)


@contextmanager
def demo() -> Iterator[str]:
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        port = probe.getsockname()[1]
    with tempfile.TemporaryDirectory() as folder:
        unset = dict.fromkeys(("DATABASE_URL", "REDIS_URL", "EMAIL_URL", "SMS_URL", "DFCC_BASE_URL"), "")
        environment = {**os.environ, **unset, "DFCC_DATA_DIR": folder}
        command = [sys.executable, str(ROOT / "manage.py"), "demo", "--port", str(port)]
        with subprocess.Popen(command, env=environment, stdout=subprocess.PIPE, text=True) as server:
            try:
                if not any(f":{port}/" in line for line in server.stdout or ()):
                    raise SystemExit("The demo did not start.")
                yield f"http://127.0.0.1:{port}"
            finally:
                server.terminate()


def take(browser: Browser, site: str, shot: Shot, folder: Path) -> None:
    with browser.new_context(
        base_url=site,
        viewport=shot.size,
        locale=shot.language,
        color_scheme=shot.scheme,
        service_workers="block",
    ) as context:
        page = context.new_page()
        page.goto("/sign-in/")
        page.locator(f"button[value={shot.account}]").click()
        page.wait_for_url("/")
        if not (response := page.goto(shot.path, wait_until="networkidle")) or not response.ok:
            raise SystemExit(f"{shot.path} did not open for {shot.account}.")
        page.evaluate("document.fonts.ready")
        page.screenshot(path=folder / f"{shot.name}.png")


def every_page(folder: Path, only: str) -> int:
    """The tour of every page stands on the tests' fixtures, so pytest runs it."""
    environment = os.environ | {"SHEETS_FOLDER": str(folder.resolve()), "SHEETS_ONLY": only}
    command = [sys.executable, "-m", "pytest", "-q", "tests/every_page/contact_sheets.py"]
    return subprocess.call(command, cwd=ROOT, env=environment)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--into", type=Path, default=ROOT / "docs" / "screenshots", metavar="FOLDER")
    parser.add_argument("--every-page", type=Path, metavar="FOLDER", help="write contact sheets instead")
    parser.add_argument(
        "--only", default="", metavar="REGEX", help="of labels such as '360-hi-dark /roster/'"
    )
    options = parser.parse_args()
    if not (chromium := shutil.which("chromium")):
        raise SystemExit("Install Chromium first.")
    if options.every_page:
        raise SystemExit(every_page(options.every_page, options.only))
    with demo() as site, sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=chromium)
        for shot in SHOTS:
            take(browser, site, shot, options.into)


if __name__ == "__main__":
    main()
