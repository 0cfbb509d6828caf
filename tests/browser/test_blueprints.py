from playwright.sync_api import expect

from tests.browser.steps import check_page
from tests.quizzes.steps import ready_exam


def test_a_ti_sets_and_assigns_an_exam_without_javascript(world, visit):
    ready_exam(world)
    candidate, page = world.sm, visit(world.ti, "/quizzes/", java_script_enabled=False)
    page.get_by_role("link", name="Set a quiz").click()
    page.get_by_label("Title", exact=True).fill("Monsoon test")
    page.get_by_role("button", name="Add more rows").click()
    page.get_by_label("Title", exact=True).press("Enter")
    expect(page.get_by_text("The bank can fill this quiz.")).to_be_visible()
    blueprint = page.url
    page.get_by_role("link", name="Assign the quiz").click()
    page.get_by_label("A person").fill(candidate.employee_id)
    page.get_by_role("button", name="Assign and tell them").click()
    desk = visit(world.ti, page.url)
    check_page(desk)
    for address in (blueprint, f"{blueprint}edit/", "/quizzes/"):
        desk.goto(address)
        check_page(desk)

    phone = visit(candidate, "/quizzes/")
    check_page(phone)
    phone.get_by_role("link", name="Sit the exam").click()
    expect(phone.get_by_role("heading", name="Monsoon test")).to_be_visible()
