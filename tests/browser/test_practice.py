from playwright.sync_api import expect

from quizzes.practice.models import Turn
from tests.browser.steps import check_page
from tests.quizzes.practice.steps import right_fields
from tests.quizzes.steps import ready_exam, start_exam

SMALL_PHONE = {"width": 320, "height": 640}


def answer_rightly(page, number):
    for name, response in right_fields(Turn.objects.filter(right=None).first(), number).items():
        if isinstance(response, str):
            page.locator(f"[name={name}]").fill(response)
        else:
            for choice in response:
                page.locator(f"[name={name}][value='{choice}']").check()
    page.get_by_role("button", name="मेरा उत्तर जाँचें").click()


def test_a_day_of_practice_in_hindi_on_a_small_phone(world, visit):
    exam = ready_exam(world)
    page = visit(world.sm, "/practice/", "hi", viewport=SMALL_PHONE)
    page.get_by_role("button", name="मेरा उत्तर जाँचें").click()
    expect(page.get_by_role("alert")).to_be_focused()
    check_page(page)
    page.get_by_role("button", name="मुझे नहीं पता").click()
    expect(page.get_by_text("यह प्रश्न जल्द फिर आएगा।")).to_be_visible()
    check_page(page)
    feedback = page.url
    for number in range(2, 9):
        page.get_by_role("link", name="अगला प्रश्न").click()
        answer_rightly(page, number)
        expect(page.locator(".good .verdict")).to_have_text("सही")
    page.reload()
    page.get_by_role("link", name="मेरा परिणाम देखें").click()
    expect(page.get_by_text("8 में से 7 सही।")).to_be_visible()
    check_page(page)
    page.get_by_role("link", name="नियमों पर मेरी पकड़").click()
    check_page(page)
    page.locator(".rows button").first.click()
    expect(page.locator(".question")).to_be_visible()

    page.goto(feedback)
    start_exam(world, world.sm, exam)
    page.reload()
    expect(page.get_by_role("link", name="मेरी परीक्षा पर जाएँ")).to_be_visible()
    expect(page.locator(".question")).to_have_count(0)
