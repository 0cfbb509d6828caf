from playwright.sync_api import expect

from quizzes.attempts.models import Attempt
from tests.browser.steps import check_page
from tests.quizzes.steps import answer_paper, finish_paper, ready_exam


def test_all_seven_types_are_answered_without_javascript_across_a_change_of_language(world, visit):
    ready_exam(world).parts.update(questions=16)
    examiner = visit(world.ti, "/quizzes/")
    examiner.get_by_role("button", name="Open a sitting").first.click()
    code = examiner.locator(".start-code").inner_text()

    page = visit(world.sm, "/quizzes/", java_script_enabled=False)
    page.get_by_role("link", name="Sit the exam").click()
    page.get_by_label("Start code").fill(code)
    page.get_by_role("button", name="Start").click()
    expect(page.get_by_text("0 of 16 saved")).to_be_visible()
    attempt = Attempt.objects.get()
    assert len({question["type"] for question in attempt.paper}) == 7
    answer_paper(page, attempt)
    page.get_by_role("button", name="हिन्दी").click()
    expect(page.get_by_text("16 में से 16 सहेजे")).to_be_visible()
    check_page(visit(world.sm, attempt.get_absolute_url()))
    finish_paper(page)
    expect(page.locator(".verdict")).to_have_text("उत्तीर्ण: 100%")

    examiner.get_by_role("link", name="Refresh the list").click()
    expect(examiner.get_by_role("row", name=world.sm.name)).to_contain_text("Passed")
    examiner.get_by_role("link", name=world.sm.name).click()
    expect(examiner.locator(".verdict")).to_have_text("Passed: 100%")
    check_page(examiner)
