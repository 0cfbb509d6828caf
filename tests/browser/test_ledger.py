from playwright.sync_api import expect

from tests.browser.steps import check_page
from tests.competency.steps import certify, in_days
from tests.tampering import sql


def test_an_auditor_verifies_and_finds_the_changed_certificate(world, visit):
    certify(world, world.sm, number="CC/77")
    sql("UPDATE certificates_certificate SET last_day = %s", in_days(2000))
    page = visit(world.auditor, "/ledger/", viewport={"width": 320, "height": 700})
    page.get_by_role("button", name="Verify now").click()
    expect(page.get_by_text("differs from the ledger in: last day")).to_contain_text("Certificate CC/77")
    check_page(page)
    page.goto("/ledger/entries/?q=CC/77")
    page.get_by_text("As entered").click()
    check_page(page)
