import pyotp

from tests.browser.steps import check_page, choose_from_menu
from tests.world import PASSWORD


def test_an_officer_sets_up_a_second_factor_and_later_uses_a_recovery_code(real_sign_in, world, visit):
    def give_password():
        page.get_by_label("Employee ID or user name").fill(world.ti.employee_id)
        page.get_by_label("Password").fill(PASSWORD)
        page.get_by_role("button", name="Sign in").click()

    page = visit(None, "/sign-in/", viewport={"width": 320, "height": 640})
    give_password()
    app = pyotp.TOTP(page.locator("#key").inner_text().replace(" ", ""))
    check_page(page)
    page.get_by_label("Your password").fill(PASSWORD)
    page.get_by_label("The 6 digits").fill(app.now())
    page.get_by_role("button", name="Confirm").click()
    recovery_code = page.locator("ol.code li").first.inner_text()
    check_page(page)
    page.get_by_role("link", name="I have kept them").click()
    choose_from_menu(page, "Sign out")

    give_password()
    page.get_by_label("Code").fill(recovery_code)
    page.get_by_role("button", name="Sign in").click()
    choose_from_menu(page, "Second factor")
    assert page.locator("dd").last.inner_text() == "9"
