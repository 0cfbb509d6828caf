from playwright.sync_api import expect

from tests.browser.steps import check_page, choose_from_menu
from tests.world import PASSWORD


def test_a_token_is_made_and_revoked(world, visit):
    page = visit(world.admin)
    choose_from_menu(page, "API tokens")
    page.get_by_role("link", name="Make a token").click()
    page.get_by_label("What it is for").fill("Crew booking")
    page.locator("[type=password]").fill(PASSWORD)
    page.get_by_role("button", name="Make a token").click()
    expect(page.locator(".card strong")).to_contain_text("dfcc_")
    check_page(page)
    page.get_by_role("link", name="I have copied it").click()
    check_page(page)
    page.get_by_role("link", name="Revoke the token").click()
    page.get_by_role("button", name="Revoke the token").click()
    expect(page.get_by_text("No token is in use")).to_be_visible()
