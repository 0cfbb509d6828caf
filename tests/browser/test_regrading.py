from tests.browser.steps import check_page
from tests.quizzes.regrading.steps import Exam


def test_an_instructor_corrects_a_key_and_the_candidate_sees_both_scores(world, visit):
    exam = Exam(world)
    attempt = exam.sit(world.sm, "green red white")
    page = visit(world.instructor, exam.versions[0].get_absolute_url())
    page.get_by_role("link", name="Correct or void it").click()
    page.get_by_label("green").check()
    page.get_by_label("Reason").fill("The rule says green.")
    check_page(page)
    page.get_by_role("button", name="Preview").click()
    page.get_by_role("button", name="Go back and change it").click()
    assert page.get_by_label("green").is_checked()
    page.get_by_role("button", name="Preview").click()
    page.get_by_text(world.sm.name).wait_for()
    check_page(page)
    page.get_by_role("button", name="Regrade as shown").click()
    page.get_by_text("Exams marked again: 1").wait_for()
    page = visit(world.sm, attempt.get_absolute_url(), "hi")
    assert "66%" in page.locator(".verdict").inner_text()
    assert page.locator(".chain b").all_inner_texts() == ["33%", "66%"]
    check_page(page)
