"""Every page of the tour in Chromium: on the narrowest screen that WCAG asks for, on a desk, and dark."""

import re
from dataclasses import replace
from functools import cache
from urllib.parse import urlsplit

import pytest
from axe_playwright_python.sync_playwright import Axe
from django.test import Client
from playwright.sync_api import expect

pytestmark = pytest.mark.browser

ELEMENT = re.compile(rb'<(\w+)(?:[^>]* class="([^"]*)")?')
PHONE, DESK = 320, 1280
EVERY_RULE = ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "best-practice"]
OF_COLOUR = ["color-contrast", "link-in-text-block"]
# A wider screen shows and hides parts, and with them names, headings and landmarks.
OF_WIDTH = [
    *OF_COLOUR,
    *("button-name", "link-name", "summary-name", "heading-order", "page-has-heading-one"),
    *("landmark-unique", "scrollable-region-focusable"),
]
# Colours are the same in both languages, so between them they cover each width in each scheme.
LOOKS = {
    "en": [(PHONE, "light", EVERY_RULE), (DESK, "dark", OF_COLOUR)],
    "hi": [(PHONE, "dark", EVERY_RULE), (DESK, "light", OF_WIDTH)],
}
CHECK = """async (runOnly) => {
  // Laying the page out asks for its fonts, and widths are true only once they have come.
  document.body.getBoundingClientRect();
  await document.fonts.ready;
  const { violations } = await axe.run({ runOnly, resultTypes: ["violations"] });
  const faults = violations.map(({ id, nodes }) => `${id}: ${nodes[0].html.slice(0, 120)}`);
  const isWide = () => document.documentElement.scrollWidth > document.documentElement.clientWidth;
  // On a busy machine a change of width may still be settling. A true fault stays.
  if (isWide()) await new Promise((done) => setTimeout(() => requestAnimationFrame(done), 700));
  if (isWide()) {
    const edge = document.documentElement.clientWidth;
    const all = [...document.querySelectorAll("body *")];
    const beyond = all.filter((each) => each.getBoundingClientRect().right > edge);
    faults.push(`scrolls sideways: ${beyond.at(-1)?.outerHTML.slice(0, 120)}`);
  }

  const stops = document.querySelectorAll("a, button, input, select, textarea, summary, [tabindex='0']");
  const kindOf = (stop) => [stop.tagName, stop.type, stop.className, stop.parentNode.className].join();
  for (const stop of new Map([...stops].map((stop) => [kindOf(stop), stop])).values()) {
    stop.focus();
    const isShown = getComputedStyle(stop).outlineStyle !== "none" && stop.getBoundingClientRect().width > 4;
    if (document.activeElement === stop && !isShown) faults.push(`hides its focus: ${stop.outerHTML}`);
  }
  if (document.querySelector("header a") && !stops[0].matches("[href='#main']")) faults.push("no skip link");
  return faults;
}"""
# Loading axe takes longer than running it, so a page with no script of its own replaces the last in place.
REPLACE = """async (html) => {
  const next = new DOMParser().parseFromString(html, "text/html").documentElement;
  const sheets = [...next.querySelectorAll("link[rel=stylesheet]")];
  const styled = sheets.map((link) => new Promise((done) => (link.onload = done)));
  next.className = document.documentElement.className;
  document.documentElement.replaceWith(next);
  await Promise.all(styled);
}"""


class Screen:
    """Shows what the tour kept, with the product's own static files. Nothing else is answered."""

    def __init__(self, page):
        self.page, self.sight, self.is_plain, self.axe = page, None, False, Axe().axe_script
        self.static = cache(self._static)
        page.route("**/*", self._answer)

    def _static(self, path):
        response = Client().get(path)
        return {"body": response.getvalue(), "content_type": response["Content-Type"]}

    def _answer(self, route):
        path = urlsplit(route.request.url).path
        if route.request.is_navigation_request():
            route.fulfill(body=self.sight.body, content_type=self.sight.content_type)
        elif path.startswith("/static/"):
            route.fulfill(**self.static(path))
        else:
            route.abort()

    def open(self, sight):
        self.sight, was_plain, self.is_plain = sight, self.is_plain, not has_own_script(sight)
        if was_plain and self.is_plain:
            self.page.evaluate(REPLACE, sight.body.decode())
        else:
            self.page.goto(f"http://localhost{sight.address}")
            self.page.evaluate(self.axe)

    def faults_of(self, sight):
        self.open(sight)
        faults = {}
        # A change of width is slow, so each page starts at the width where the last one ended.
        at_desk = self.page.viewport_size["width"] == DESK
        for width, scheme, rules in sorted(LOOKS[sight.language], reverse=at_desk):
            self.show(width, scheme)
            for fault in self.page.evaluate(CHECK, rules):
                faults.setdefault(fault, f"{width} px, {scheme}")
        return [f"{fault} ({look})" for fault, look in faults.items()]

    def show(self, width, scheme):
        if width != self.page.viewport_size["width"]:
            self.page.set_viewport_size({"width": width, "height": 640})
        self.page.emulate_media(color_scheme=scheme)


def has_own_script(sight):
    return bool(re.search(rb'<script[^>]* src="/static/(?!site\.|.*(site\.js|htmx))', sight.body))


def kinds_of(pages):
    """A form that comes back counts again only if it holds some kind of element that no page has had."""
    seen = set()
    for sight in sorted(pages, key=lambda sight: bool(sight.sent)):
        parts = {(sight.language, each) for each in (*ELEMENT.findall(sight.body), *sight.templates)}
        if not sight.sent or not parts <= seen:
            yield sight
        seen |= parts


@pytest.fixture
def screen(browser):
    with browser.new_page(viewport={"width": PHONE, "height": 640}, service_workers="block") as page:
        yield Screen(page)


def test_every_page_passes_axe_fits_the_screen_and_shows_its_focus(taken, screen):
    kinds = sorted(kinds_of(taken.pages), key=has_own_script)
    faults = [f"{sight} {fault}" for sight in kinds for fault in screen.faults_of(sight)]
    assert not faults, "\n".join(faults)


def test_faults_are_found_in_a_page_that_replaced_another(taken, screen):
    home = next(sight for sight in taken.pages if sight.address == "/")
    planted = b'<input size="90" style="all: revert; outline: 0"><p style="color: #ccc">Faint</p></main>'
    assert screen.faults_of(home) == []
    faults = screen.faults_of(replace(home, body=home.body.replace(b"</main>", planted)))
    expected = {"label", "color-contrast", "scrolls sideways", "hides its focus"}
    assert {re.match(r"[\w -]+", fault)[0].strip() for fault in faults} == expected


@pytest.mark.parametrize(
    ("language", "planted", "look"),
    [
        ("hi", '<p style="color: #222">Faint</p>', "(320 px, dark)"),
        ("en", '<p class="desk-only" style="color: #222">Faint</p>', "(1280 px, dark)"),
        ("hi", '<p class="desk-only" style="color: #ccc">Faint</p>', "(1280 px, light)"),
    ],
)
def test_faults_are_found_that_show_only_in_the_dark_or_on_a_desk(taken, screen, language, planted, look):
    home = next(sight for sight in taken.pages if (sight.address, sight.language) == ("/", language))
    body = home.body.replace(b"</main>", f"{planted}</main>".encode())
    assert screen.faults_of(replace(home, body=body)) == [f"color-contrast: {planted} {look}"]


def test_the_skip_link_comes_first_and_passes_the_menu(taken, screen):
    screen.faults_of(next(sight for sight in taken.pages if sight.address == "/"))
    page = screen.page
    page.reload()
    page.keyboard.press("Tab")
    expect(page.get_by_role("link", name="Skip to the content")).to_be_focused()
    page.keyboard.press("Enter")
    page.keyboard.press("Tab")
    expect(page.locator("main :focus")).to_be_visible()
