import re

from playwright.sync_api import expect

from competency.certificates.models import Standing
from core.staff.services.strength import set_strength
from tests.browser.steps import check_page, review_and_sign
from tests.competency.refreshers.steps import add_course
from tests.competency.steps import certify, in_days
from tests.world import SERVER


def test_from_forecast_to_plan_to_course_to_a_new_certificate(world, visit):
    spared = world.person()
    for person, days in [(world.sm, 70), (spared, 75), (world.person(), 900), (world.mts, 20)]:
        certify(world, person, last_day=in_days(days))
    set_strength(actor=SERVER, station=world.station, cadre="sm", minimum=1)
    add_course(world, starts=0, days=1)

    page = visit(world.ti, viewport={"width": 320, "height": 640})
    page.get_by_role("link", name="Refresher forecast").click()
    check_page(page)
    page.get_by_role("link", name="Propose a plan").click()
    check_page(page)
    page.get_by_label(spared.name).uncheck()
    page.get_by_role("button", name="Book those ticked").click()
    expect(page.get_by_text("1 person is booked.")).to_be_visible()
    page.get_by_role("link", name="Open a case").click()
    expect(page.locator("[name=circumstances]")).to_have_value(re.compile("No course ends in time"))

    page = visit(world.principal)
    page.get_by_role("link", name="Enter the results").click()
    page.get_by_label("Passed").check()
    page.get_by_label("Marks of").fill("82")
    review_and_sign(page)
    expect(page.get_by_text("Certificates issued: 1")).to_be_visible()
    assert Standing.objects.get(pk=world.sm.pk).last_day > in_days(1090)
    assert Standing.objects.get(pk=spared.pk).last_day == in_days(75)
