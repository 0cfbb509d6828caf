"""The home page of station staff in Chromium on a weak signal, until its `load` event."""

import os
import shutil
from collections.abc import Iterator
from importlib.resources import files
from pathlib import Path
from statistics import median

from playwright.sync_api import Browser, Page, sync_playwright

from benchmarks import processes, railway
from benchmarks.client import Client
from benchmarks.figures import Figure, expect
from benchmarks.slow_line import slow_line
from benchmarks.stage import Stage, say
from core.dates import show_day
from core.staff.models import Person

_ROUNDS = 5
_LOADED = "performance.getEntriesByType('navigation')[0].loadEventStart / 1000"
_HAS_KEPT = "async () => Boolean((await (await caches.match('/offline/state'))?.json())?.language)"


def measure(stage: Stage) -> Iterator[Figure]:
    chromium = next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None)
    if chromium is None:
        say("Leaving out the phone, which needs Chromium")
        return
    member = railway.staff(railway.USUAL)[3]
    with stage.copy_of(stage.railway(railway.USUAL)), processes.gunicorn() as server:
        client = Client.signed_in(server, Person.objects.get(employee_id=member.employee_id))
        # The phone is cold, and the server is not.
        for _ in range(30):
            client.get("/")
        with (
            slow_line(server.port, bits_a_second=400_000, round_trip=0.4) as port,
            sync_playwright() as driver,
        ):
            browser = driver.chromium.launch(
                executable_path=chromium,
                env={**os.environ, "FONTCONFIG_FILE": _fonts_of_a_phone(stage.folder)},
            )
            site, last_day = f"http://127.0.0.1:{port}", show_day(member.last_day)
            rounds = [_two_visits(browser, site, client, last_day) for _ in range(_ROUNDS)]
    for name, seconds, most in zip(("cold", "after that"), zip(*rounds, strict=True), (2, 1), strict=True):
        work = f"Staff home at 400 kbit/s and 400 ms, {name}"
        yield Figure(work, median(seconds), "s", most, f"slowest {max(seconds):.2f} s")


def _fonts_of_a_phone(folder: Path) -> str:
    """A phone has Devanagari. A computer without it would also fetch our font, once."""
    fonts, listing = files("fontpkg_noto_sans_devanagari") / "files", folder / "fonts.conf"
    listing.write_text(f"<fontconfig><include>/etc/fonts/fonts.conf</include><dir>{fonts}</dir></fontconfig>")
    return str(listing)


def _two_visits(browser: Browser, site: str, client: Client, must_show: str) -> tuple[float, float]:
    with browser.new_context(base_url=site, viewport={"width": 360, "height": 740}) as phone:
        cookies = (each.split("=") for each in client.headers["Cookie"].split("; "))
        phone.add_cookies([{"name": name, "value": value, "url": site} for name, value in cookies])
        page = phone.new_page()
        cold = _open_home(page, must_show)
        for _ in range(60):
            if page.evaluate(_HAS_KEPT):
                break
            page.wait_for_timeout(500)
        expect(page.evaluate(_HAS_KEPT), "The worker kept no pages.")
        return cold, _open_home(page, must_show)


def _open_home(page: Page, must_show: str) -> float:
    page.goto("/")
    expect(must_show in page.inner_text("main"), f"Home does not show {must_show}")
    return float(page.evaluate(_LOADED))
