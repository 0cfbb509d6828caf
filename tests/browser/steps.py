"""Steps and checks that journeys share."""

from axe_playwright_python.sync_playwright import Axe

from tests.world import PASSWORD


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
