from playwright.sync_api import expect

from tests.browser.steps import check_page, review_and_sign
from tests.competency.refreshers.steps import add_course


def test_a_nominee_passes_and_gets_a_certificate(world, visit):
    course = add_course(world, starts=0, days=1)
    page = visit(world.ti, course.get_absolute_url())
    page.get_by_role("link", name="Nominate staff").click()
    check_page(page)
    page.get_by_label(world.sm.name).check()
    page.get_by_role("button", name="Nominate").click()
    check_page(page)

    page = visit(world.principal)
    page.get_by_role("link", name="Enter the results").click()
    check_page(page)
    page.get_by_label("Passed").check()
    page.get_by_label("Marks of").fill("82")
    review_and_sign(page)
    expect(page.get_by_text("Certificates issued: 1")).to_be_visible()
