from playwright.sync_api import expect

from tests.browser.steps import check_page
from tests.competency.roster.steps import covered, roster, state_of
from tests.competency.steps import suspend


def test_a_keeper_fills_a_blocked_duty_in_two_taps_from_home(world, visit):
    duty = roster(world, covered(world), 2)
    roster(world, covered(world, name="Tara Meena"), 2, "R")
    covered(world, name="Imran Qureshi", place=world.next_station)
    suspend(world.ti, duty.person)
    page = visit(world.keeper, viewport={"width": 320, "height": 740})
    page.locator(f"a[href='{duty.get_absolute_url()}']").first.click()
    relief = page.get_by_role("button", name="Tara Meena")
    expect(relief).to_contain_text("Takes their rest day")
    check_page(page)
    relief.click()
    expect(page.get_by_role("status").first).to_contain_text("Tara Meena")
    assert state_of(duty) == "relieved"
