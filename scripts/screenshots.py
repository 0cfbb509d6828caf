"""Takes the manual's screenshots again, from a new demo. It needs Chromium on the PATH."""

import argparse
import io
import os
import shutil
import socket
import struct
import subprocess
import sys
import tempfile
from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Literal, NamedTuple

from PIL import Image
from playwright.sync_api import Browser, ViewportSize, sync_playwright

ROOT = Path(__file__).resolve().parent.parent
PHONE, DESK = ViewportSize(width=360, height=740), ViewportSize(width=1280, height=800)
TALL = ViewportSize(width=1280, height=1000)


class Shot(NamedTuple):
    name: str
    account: str
    path: str
    size: ViewportSize
    language: str = "en"
    scheme: Literal["light", "dark"] = "light"
    clicks: tuple[str, ...] = ()  # Selectors that lead on from `path`, so that no record's id is needed.


SHOTS = (
    Shot("staff-home", "mts", "/", PHONE),
    Shot("staff-home-hi", "mts", "/", PHONE, "hi"),
    Shot("staff-duties", "mts", "/roster/mine/", PHONE),
    Shot("practice", "mts", "/practice/", PHONE, "hi", "dark"),
    Shot("keeper-home", "keeper", "/", PHONE),
    Shot("relieve-all", "keeper", "/roster/", PHONE, clicks=("a[href*='/relief/all/']",)),
    Shot("roster", "keeper", "/roster/", DESK),
    Shot("ti-home", "ti", "/", TALL),
    Shot("matrix", "ti", "/matrix/", DESK),
    Shot("visit", "ti", "/registers/visits/", PHONE, clicks=("a[href*='/visits/stations/']",)),
    Shot("case", "safety", "/needs/", TALL, clicks=("a[href^='/extensions/']:has-text('Review and sign')",)),
    Shot("course", "principal", "/", DESK, clicks=("section:has-text('s courses') a[href^='/refreshers/']",)),
    Shot("exam-session", "ti", "/quizzes/sittings/", DESK, clicks=("a[href^='/quizzes/sittings/']",)),
    Shot("weak-spots", "instructor", "/quizzes/analysis/", DESK),
    Shot(
        "inquiry",
        "auditor",
        "/inquiry/?person=D00001",
        DESK,
        clicks=("button:has-text('Show the findings')",),
    ),
    Shot("setting-up", "admin", "/manage/setup/", DESK),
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
        for selector in shot.clicks:
            with page.expect_navigation():
                page.locator(f"main {selector}:visible").first.click()
        page.mouse.move(0, 0)
        page.evaluate("document.fonts.ready")
        save_small(page.screenshot(), folder / f"{shot.name}.png")


def save_small(png: bytes, path: Path) -> None:
    """Flat pages need few colours, and a palette makes the file a third of the size."""
    picture = Image.open(io.BytesIO(png)).convert("RGB")
    small = picture.quantize(256, Image.Quantize.MAXCOVERAGE, dither=Image.Dither.NONE)
    # The quantiser's own colours tint the backgrounds, so each entry takes its commonest true one.
    pairs = Counter(zip(small.tobytes(), struct.iter_unpack("3s", picture.tobytes()), strict=True))
    colours = {entry: colour for (entry, (colour,)), _count in reversed(pairs.most_common())}
    small.putpalette(b"".join(colours.get(entry, bytes(3)) for entry in range(256)))
    small.save(path, optimize=True)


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
