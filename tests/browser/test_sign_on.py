from datetime import datetime

from playwright.sync_api import expect

from competency.roster.models import SignOn
from competency.roster.sign_on.services import sign_on
from core.dates import INDIA
from tests.browser.steps import check_page, press_on
from tests.competency.roster.steps import covered, roster


def test_staff_sign_on_and_hand_over_with_one_tap_each_from_home(world, visit, time_machine):
    time_machine.move_to(datetime(2037, 3, 9, 13, 50, tzinfo=INDIA).timestamp())
    morning = roster(world, covered(world, name="Anita Gill"), 0, "M")
    evening = roster(world, covered(world, name="रमेश गुर्जर"), 0, "E")
    sign_on(actor=morning.person, duty=morning)

    phone = visit(evening.person, viewport={"width": 320, "height": 640})
    press_on(phone, phone.get_by_role("button", name="Sign on"))
    expect(phone.get_by_text("Anita Gill is still on duty")).to_be_visible()
    check_page(phone)
    press_on(phone, phone.get_by_role("button", name="Take over from Anita Gill"))
    expect(phone.get_by_text("handed over at 09.03.2037 13:5")).to_be_visible()

    keeper = visit(world.keeper)
    check_page(keeper)
    press_on(keeper, keeper.get_by_role("button", name="Hand over"))
    expect(keeper.get_by_role("heading", name="Hand over early?")).to_be_visible()
    check_page(keeper)
    press_on(keeper, keeper.get_by_role("link", name="Do not hand over"))
    expect(keeper.get_by_role("button", name="Hand over")).to_be_visible()

    time_machine.move_to(datetime(2037, 3, 9, 22, tzinfo=INDIA).timestamp())
    phone = visit(evening.person, "/", "hi")
    press_on(phone, phone.get_by_role("button", name="चार्ज सौंपें"))
    expect(phone.get_by_role("status").first).to_contain_text("09.03.2037 22:00")
    assert not SignOn.objects.on_duty().exists()


def test_the_in_charge_enters_a_paper_sign_on_after_changing_a_slip(world, visit, time_machine):
    time_machine.move_to(datetime(2037, 3, 9, 9, tzinfo=INDIA).timestamp())
    roster(world, covered(world, name="Anita Gill"), 0, "M")
    phone = visit(world.keeper, f"/stations/{world.station.pk}/", viewport={"width": 320, "height": 640})
    press_on(phone, phone.get_by_role("link", name="Enter paper sign-ons"))
    for typed, then in (("03:05", "Change"), ("06:05", "Save")):
        check_page(phone)
        phone.get_by_label("· Signed on").fill(typed)
        press_on(phone, phone.get_by_role("button", name="Review"))
        expect(phone.get_by_text("far from the rostered")).to_have_count(int(then == "Change"))
        press_on(phone, phone.get_by_role("button", name=then))
    assert SignOn.objects.get().at == datetime(2037, 3, 9, 6, 5, tzinfo=INDIA)
