from playwright.sync_api import expect

from quizzes.attempts.exams.services import finish, start
from quizzes.attempts.models import Quiz
from tests.browser.steps import check_page, choose_from_menu, pages_opened, press_on, type_into
from tests.quizzes.steps import answer_rightly, ready_exam


def test_an_instructor_sets_assigns_and_runs_an_exam_by_keyboard_without_javascript(world, visit):
    ready_exam(world)
    candidate, page = world.sm, visit(world.instructor, java_script_enabled=False)
    opened = pages_opened(page)
    choose_from_menu(page, "Exams")
    press_on(page, page.get_by_role("link", name="Set a test"))
    type_into(page, page.get_by_label("Title", exact=True), "Monsoon test")
    press_on(page, page.get_by_role("button", name="Add more rows"))
    press_on(page, page.get_by_label("Title", exact=True))
    expect(page.get_by_text("The bank has enough questions for this test.")).to_be_visible()
    press_on(page, page.get_by_role("link", name="Assign the test"))
    type_into(page, page.locator("main").get_by_label("A person"), candidate.employee_id)
    press_on(page, page.get_by_role("button", name="Assign and tell them"))
    press_on(page, page.get_by_role("button", name="Open an exam session"))
    code = page.locator(".start-code").inner_text()
    # From the home page to the start code. One of them is the form again, with more rows.
    assert len(opened) == 7

    phone = visit(candidate)
    press_on(phone, phone.get_by_role("link", name="Start exam"))
    expect(phone.get_by_role("heading", name="Monsoon test")).to_be_visible()
    quiz = Quiz.objects.get(title="Monsoon test")
    attempt = start(actor=candidate, quiz=quiz, code=code)
    answer_rightly(attempt, attempt.answers.all()[:7])
    phone.goto(finish(actor=candidate, attempt=attempt).get_absolute_url())
    expect(phone.get_by_text("when the exam session is over")).to_be_visible()

    press_on(page, page.get_by_role("button", name="Close the exam session"))
    page.emulate_media(media="print")
    expect(page.get_by_role("row", name=candidate.name)).to_contain_text("70% Passed")
    expect(page.get_by_text(f"Supervised by {world.instructor}")).to_be_visible()
    expect(page.get_by_text("Examiner's signature")).to_be_visible()
    phone.reload()
    expect(phone.locator(".question")).to_have_count(10)

    desk = visit(world.instructor, "/quizzes/")
    check_page(desk)
    for ending in ("", "edit/", "assigned/"):
        desk.goto(quiz.blueprint_url + ending)
        check_page(desk)
    phone.goto("/quizzes/")
    check_page(phone)
