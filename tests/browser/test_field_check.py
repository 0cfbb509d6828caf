from playwright.sync_api import expect

from tests.browser.steps import check_page
from tests.competency.steps import issue, suspend

NARROW = {"width": 320, "height": 640}


def test_an_inspector_checks_the_code_on_a_station_masters_phone(world, visit):
    issue(world, world.sm)
    phone = visit(world.sm, viewport=NARROW)
    phone.get_by_role("link", name="Show my QR code").click()
    expect(phone.get_by_role("img", name="QR code of the certificate")).to_be_in_viewport()
    check_page(phone)
    address = phone.get_by_role("link", name="See what they will see").get_attribute("href")

    inspector = visit(None, address, viewport=NARROW)
    expect(inspector.get_by_role("heading")).to_contain_text("Cleared for train duty")
    check_page(inspector)
    suspend(world.ti, world.sm)
    inspector.get_by_role("link", name="Check again").click()
    expect(inspector.get_by_role("heading")).to_contain_text("Not cleared now")
    check_page(inspector)
