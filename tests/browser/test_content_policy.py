"""`visit` fails any journey in which the policy blocks something. No journey opens these pages."""

import pytest
from playwright.sync_api import expect


def test_the_documentation_of_the_api_and_the_error_pages_need_nothing_that_is_blocked(world, visit):
    page = visit(world.sm, "/no-such-page/")
    assert page.goto("/ledger/").status == 403
    page.goto("/api/v1/docs/")
    page.locator(".opblock-summary-control").first.click(timeout=90_000)
    expect(page.locator(".opblock-body")).to_be_visible(timeout=30_000)


@pytest.mark.browser
def test_a_script_that_got_into_a_page_does_not_run(browser, live_server):
    page = browser.new_page()
    page.goto(f"{live_server.url}/sign-in/")
    page.evaluate("document.head.append(Object.assign(document.createElement('script'), {text: 'ran = 1'}))")
    assert page.evaluate("window.ran") is None
    page.close()
