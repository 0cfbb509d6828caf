from playwright.sync_api import expect

from quizzes.attempts.models import Attempt
from quizzes.attempts.sittings.services import open_sitting
from tests.browser.answering import key_in
from tests.browser.steps import check_page, pages_opened, press_on, type_into
from tests.quizzes.steps import answer_paper, finish_paper, ready_exam, right_fields


def test_all_seven_types_are_answered_by_keyboard_in_hindi_in_four_pages(world, visit):
    exam = ready_exam(world)
    exam.parts.update(questions=16)
    sitting = open_sitting(actor=world.ti, quiz=exam)
    page = visit(world.sm, "/", "hi")
    opened = pages_opened(page)
    press_on(page, page.get_by_role("link", name="परीक्षा शुरू करें"))
    type_into(page, page.get_by_label("आरंभ कोड"), sitting.spaced_code)
    press_on(page, page.get_by_role("button", name="शुरू करें"))
    expect(page.get_by_role("timer")).to_be_visible()
    attempt = Attempt.objects.get()
    assert len({question["type"] for question in attempt.paper}) == 7

    fields, finish = right_fields(attempt), page.get_by_role("button", name="सहेजें और समाप्त करें")
    for number, question in enumerate(attempt.paper, 1):
        if number > 1:
            press_on(page, page.get_by_role("button", name="अगला"))
            expect(page.locator(f"#q{number} h2")).to_be_focused()
        key_in(page, {name: each for name, each in fields.items() if name.split("-")[0] == f"q{number}"})
        if question["type"] in ("matching", "ordering"):
            check_page(page)
    expect(page.locator(".paper-steps").get_by_role("button")).to_contain_text(["पिछला", "समाप्त करें"])
    press_on(page, finish)
    page.wait_for_url("**/finish/")
    press_on(page, page.get_by_role("button", name="समाप्त करें"))
    expect(page.locator(".verdict")).to_have_text("उत्तीर्ण: 100%")
    # The start, the paper, the check before finishing and the result. A question changes only the fragment.
    assert len([address for address in opened if "#" not in address]) == 4


def test_all_seven_types_are_answered_without_javascript_across_a_change_of_language(world, visit):
    ready_exam(world).parts.update(questions=16)
    examiner = visit(world.ti, "/quizzes/")
    examiner.get_by_role("button", name="Open an exam session").first.click()
    code = examiner.locator(".start-code").inner_text()

    page = visit(world.sm, "/quizzes/", java_script_enabled=False)
    page.get_by_role("link", name="Start exam").click()
    page.get_by_label("Start code").fill(code)
    page.get_by_role("button", name="Start").click()
    expect(page.get_by_text("0 of 16 saved")).to_be_visible()
    attempt = Attempt.objects.get()
    assert len({question["type"] for question in attempt.paper}) == 7
    answer_paper(page, attempt)
    page.get_by_role("button", name="हिन्दी").click()
    expect(page.get_by_text("16/16 उत्तर सहेजे गए")).to_be_visible()
    check_page(visit(world.sm, attempt.get_absolute_url()))
    finish_paper(page)
    expect(page.locator(".verdict")).to_have_text("उत्तीर्ण: 100%")

    examiner.get_by_role("link", name="Refresh the list").click()
    expect(examiner.get_by_role("row", name=world.sm.name)).to_contain_text("Passed")
    examiner.get_by_role("link", name=world.sm.name).click()
    expect(examiner.locator(".verdict")).to_have_text("Passed: 100%")
    check_page(examiner)
