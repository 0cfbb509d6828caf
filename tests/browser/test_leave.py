from datetime import datetime

from playwright.sync_api import expect

from core.dates import INDIA
from tests.browser.steps import check_page
from tests.competency.roster.steps import covered, roster


def test_ten_days_with_a_reliever_take_at_most_six_taps_besides_the_dates(world, visit, time_machine):
    time_machine.move_to(datetime(2027, 3, 9, 9, tzinfo=INDIA).timestamp())
    asha, farid = covered(world, name="Asha"), covered(world, name="Farid", place=world.next_station)
    for day, code in enumerate("MMMMMRMMMM", start=1):
        roster(world, asha, day, code)
    page, taps = visit(world.ti, has_touch=True), []

    def tap(target):
        taps.append(target)
        target.tap()

    tap(page.get_by_role("searchbox"))
    page.keyboard.type("Asha\n")
    tap(page.get_by_role("main").get_by_role("link", name="Asha").first)
    tap(page.get_by_role("link", name="Enter leave"))
    page.get_by_label("First day").fill("10.03.2027")
    page.get_by_label("Last day").fill("19.03.2027")
    check_page(page)
    tap(page.get_by_role("button", name="Find relievers"))
    expect(page.locator(".proposal .rows")).to_contain_text("Farid")
    check_page(page)
    tap(page.get_by_role("button", name="Save with these relievers"))
    expect(page.get_by_text("Saved. This leaves no shift unmanned.")).to_be_visible()
    check_page(page)
    assert len(taps) <= 6
    assert asha.duties.filter(state="active", kind="leave").count() == 10
    assert farid.duties.filter(state="active", station=world.station).count() == 9

    page.get_by_role("link", name="Cancel the absence").tap()
    expect(page.get_by_role("heading", name="Relievers released")).to_be_visible()
    check_page(page)
    page.get_by_role("button", name="Cancel the absence").tap()
    expect(page.get_by_text("Back on the roster: 10. Relief duties released: 9.")).to_be_visible()
