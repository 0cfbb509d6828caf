from datetime import datetime

from playwright.sync_api import expect

from core.dates import INDIA
from tests.browser.steps import check_page
from tests.competency.steps import certify


def test_an_auditor_finds_that_the_paper_came_after_the_accident(world, visit, time_machine):
    time_machine.move_to(datetime(2037, 3, 9, 9, 0, tzinfo=INDIA).timestamp())
    person = world.person(name="रमेश गुर्जर")
    time_machine.move_to(datetime(2037, 3, 9, 16, 0, tzinfo=INDIA).timestamp())
    certify(world, person)

    page = visit(world.auditor, viewport={"width": 320, "height": 640})
    page.get_by_role("main").get_by_role("link", name="Run an inquiry").click()
    page.get_by_label("Person").fill(person.employee_id)
    page.get_by_label("Time").fill("15:00")
    check_page(page)
    page.get_by_role("button", name="Show the findings").click()
    expect(page.get_by_text("The answer has changed")).to_be_visible()
    check_page(page)
