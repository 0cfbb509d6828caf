from playwright.sync_api import expect

from quizzes.practice.models import Turn
from tests.browser.answering import key_in
from tests.browser.steps import check_page, pages_opened, press_on
from tests.quizzes.practice.steps import right_fields
from tests.quizzes.steps import ready_exam, start_exam

SMALL_PHONE = {"width": 320, "height": 640}


def test_a_day_of_practice_by_keyboard_in_hindi_on_a_small_phone(world, visit):
    exam = ready_exam(world)
    page = visit(world.sm, "/", "hi", viewport=SMALL_PHONE)
    check, opened = page.get_by_role("button", name="उत्तर जाँचें"), pages_opened(page)
    press_on(page, page.get_by_role("link", name="आज का अभ्यास"))
    press_on(page, check)
    expect(page.get_by_role("alert")).to_be_focused()
    check_page(page)
    press_on(page, page.get_by_role("button", name="मुझे नहीं पता"))
    expect(page.get_by_text("यह प्रश्न जल्द फिर आएगा।")).to_be_visible()
    check_page(page)
    feedback = page.url
    for number in range(2, 9):
        press_on(page, page.get_by_role("link", name="अगला प्रश्न"))
        key_in(page, right_fields(Turn.objects.filter(right=None).first(), number))
        press_on(page, check)
        expect(page.locator(".good .verdict")).to_have_text("सही")
    press_on(page, page.get_by_role("link", name="परिणाम देखें"))
    expect(page.get_by_text("8 में से 7 सही।")).to_be_visible()
    # A question and its feedback eight times, the blank that was sent back, and the end.
    assert len(opened) == 8 * 2 + 1 + 1
    check_page(page)
    press_on(page, page.get_by_role("link", name="नियमों पर मेरी पकड़"))
    check_page(page)
    page.locator(".rows button").first.click()
    expect(page.locator(".question")).to_be_visible()

    page.goto(feedback)
    start_exam(world, world.sm, exam)
    page.reload()
    expect(page.get_by_role("link", name="अपनी परीक्षा पर जाएँ")).to_be_visible()
    expect(page.locator(".question")).to_have_count(0)
