from playwright.sync_api import expect

from core.notices.services import tell
from dfcc_training.portal.ledger.notices import HEAD
from tests.browser.steps import check_page
from tests.competency.steps import certify, in_days
from tests.tampering import sql


def test_an_auditor_verifies_and_finds_the_changed_certificate(world, visit):
    certify(world, world.sm, number="CC/77")
    sql("UPDATE certificates_certificate SET last_day = %s", in_days(2000))
    page = visit(world.auditor, "/ledger/", viewport={"width": 320, "height": 700})
    page.get_by_role("button", name="Verify now").click()
    expect(page.get_by_text("differs from the audit trail in: Valid up to")).to_contain_text(
        "Certificate CC/77"
    )
    check_page(page)
    page.goto("/ledger/entries/?q=CC/77")
    page.get_by_text("As entered").click()
    check_page(page)


def test_a_head_that_is_cut_short_is_not_answered_with_an_earlier_verdict(world, visit):
    page = visit(world.auditor, "/ledger/")
    page.get_by_role("button", name="Verify now").click()
    expect(page.get_by_text("The audit trail is intact")).to_be_visible()
    page.goto("/ledger/")
    page.get_by_label("Verification code from a mail").fill("3:abc")
    page.get_by_role("button", name="Verify now").click()
    expect(page.get_by_role("alert")).to_contain_text("There is a problem")
    expect(page.get_by_text("The audit trail is intact")).to_have_count(0)


def test_the_daily_head_fits_a_phone(world, visit):
    tell(HEAD, [world.auditor], event=1, at="noon", head="2238:" + "a" * 64)
    page = visit(world.auditor, "/notices/", viewport={"width": 320, "height": 700})
    expect(page.get_by_text("2238:")).to_be_visible()
    assert page.evaluate("document.documentElement.scrollWidth") == 320
