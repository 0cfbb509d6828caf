from datetime import datetime

from playwright.sync_api import expect

from core.dates import INDIA
from tests.browser.steps import check_page, pages_opened, press_on, tab_to, type_into
from tests.competency.steps import certify
from tests.pdfs import texts_of


def test_an_auditor_finds_that_the_paper_came_after_the_accident_and_prints_it(world, visit, time_machine):
    time_machine.move_to(datetime(2037, 3, 9, 9, 0, tzinfo=INDIA).timestamp())
    person = world.person(name="रमेश गुर्जर")
    time_machine.move_to(datetime(2037, 3, 9, 16, 0, tzinfo=INDIA).timestamp())
    certify(world, person)

    page = visit(world.auditor, viewport={"width": 320, "height": 640})
    opened = pages_opened(page)
    press_on(page, page.get_by_role("main").get_by_role("link", name="Run an inquiry"))
    type_into(page, page.locator("main").get_by_label("Person"), person.employee_id)
    type_into(page, page.get_by_label("Time"), "15:00")
    check_page(page)
    page.keyboard.press("Enter")
    expect(page.get_by_text("The answer has changed")).to_be_visible()
    check_page(page)
    assert len(opened) == 2

    link = page.get_by_role("link", name="Download the PDF")
    tab_to(page, link)
    printed = texts_of(page.request.get(link.get_attribute("href")).body())[0]
    for part in ("09.03.2037 15:00", person.employee_id, "The answer has changed", world.auditor.name):
        assert part in printed
