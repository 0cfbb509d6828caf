"""Steps and checks that journeys share."""

import re

from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from tests.world import PASSWORD

_MOST_TABS = 300
# Tab enters a group of radio buttons or the roster, and the arrows move within it.
_NEXT_KEY = """() => {
    const focused = document.activeElement;
    if (focused.matches("[data-sought]")) {
        delete focused.dataset.sought;
        return null;
    }
    const sought = document.querySelector("[data-sought]");
    const [from, to] = [focused, sought].map((each) => each.closest("[role=grid] :is(td, th)"));
    if (from && to) {
        const down = to.parentElement.rowIndex - from.parentElement.rowIndex;
        const right = to.cellIndex - from.cellIndex;
        return !down && right ? (right > 0 ? "ArrowRight" : "ArrowLeft") : down < 0 ? "ArrowUp" : "ArrowDown";
    }
    return focused.type === "radio" && focused.name === sought.name ? "ArrowDown" : "Tab";
}"""


def check_page(page):
    """The page meets WCAG 2.1 AA as far as axe can tell, and does not scroll sideways."""
    only_wcag = {"runOnly": ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa"], "resultTypes": ["violations"]}
    results = Axe().run(page, options=only_wcag)
    assert results.violations_count == 0, results.generate_report()
    assert page.evaluate("document.documentElement.scrollWidth <= document.documentElement.clientWidth")


def review_and_sign(page, password=PASSWORD):
    page.get_by_role("button", name="Review and sign").click()
    page.get_by_label("Your password").fill(password)
    page.get_by_role("button", name="Sign", exact=True).click()


def tab_to(page, target):
    """Reaches it as someone with no pointer would."""
    target.wait_for()
    target.evaluate("target => target.dataset.sought = ''")
    for _ in range(_MOST_TABS):
        if not (key := page.evaluate(_NEXT_KEY)):
            return
        page.keyboard.press(key)
    raise AssertionError(f"The keyboard does not reach {target}")


def press_on(page, target):
    """Follows a link, presses a button or ticks a box by keyboard."""
    tab_to(page, target)
    is_box = target.evaluate("target => ['checkbox', 'radio'].includes(target.type)")
    target.press("Space" if is_box else "Enter")
    page.wait_for_load_state()


def choose_from_menu(page, name):
    """By keyboard, wherever the frame has it at this width: in the bar, under "More" or under the account."""
    items = page.locator("nav.menu li, #account li").locator("a, button")
    item = items.filter(has_text=re.compile(rf"^\s*{re.escape(name)}\s*$"))
    if not item.filter(visible=True).count():
        press_on(
            page,
            page.locator(".popup")
            .filter(has=page.get_by_text(name, exact=True))
            .locator("summary:visible")
            .first,
        )
    with page.expect_navigation():
        press_on(page, item.filter(visible=True).first)


def type_into(page, target, text):
    tab_to(page, target)
    page.keyboard.press("ControlOrMeta+A")
    page.keyboard.insert_text(text)


def sign_by_keyboard(page, seeing="Review before you sign"):
    press_on(page, page.get_by_role("button", name="Review and sign"))
    expect(page.get_by_text(seeing)).to_be_visible()
    check_page(page)
    type_into(page, page.get_by_label("Your password"), PASSWORD)
    page.keyboard.press("Enter")


def pages_opened(page):
    """A list that gains the address of each page from now on."""
    opened = []

    # Not "framenavigated", which also fires when a page only replaces its entry in the history.
    def note(response):
        is_page = (
            "text/html" in response.headers.get("content-type", "") and "location" not in response.headers
        )
        if is_page and response.request.is_navigation_request():
            opened.append(response.url)

    page.on("response", note)
    return opened
