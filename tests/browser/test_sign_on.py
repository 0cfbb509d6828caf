from datetime import datetime

from playwright.sync_api import expect

from competency.roster.working.services import sign_on
from core.dates import INDIA
from tests.browser.steps import check_page
from tests.competency.roster.steps import covered, roster


def test_the_relief_signs_on_and_takes_over(world, visit, time_machine):
    time_machine.move_to(datetime(2037, 3, 9, 13, 50, tzinfo=INDIA).timestamp())
    morning = roster(world, covered(world, name="Anita Gill"), 0, "M")
    evening = roster(world, covered(world, name="रमेश गुर्जर"), 0, "E")
    sign_on(actor=morning.person, duty=morning)

    phone = visit(evening.person, viewport={"width": 320, "height": 640})
    phone.get_by_role("button", name="Sign on").click()
    expect(phone.get_by_text("Anita Gill is still on duty")).to_be_visible()
    check_page(phone)
    phone.get_by_role("button", name="Take over from Anita Gill").click()
    expect(phone.get_by_text("handed over at 09.03.2037 13:5")).to_be_visible()

    keeper = visit(world.keeper)
    check_page(keeper)
    keeper.get_by_role("button", name="Hand over").click()
    expect(keeper.get_by_text("Nobody is signed on.")).to_be_visible()
