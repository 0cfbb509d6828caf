import re

from playwright.sync_api import expect

from core.dates import today
from quizzes.bank.models import QuestionVersion
from tests.browser.steps import check_page, pages_opened, press_on, tab_to, type_into
from tests.quizzes.steps import ready_exam

DESK = {"width": 1280, "height": 800}
STEM = "The signal is red. What do you do?"


def test_an_instructor_writes_a_question_and_another_approves_it_by_keyboard(world, visit):
    ready_exam(world)
    page = visit(world.instructor, viewport=DESK)
    opened = pages_opened(page)
    for name in ("Questions", "Write a question", "One right option"):
        press_on(page, page.get_by_role("link", name=re.compile(f"^{name}")))
    for name, text in {"stem_en": STEM, "stem_hi": "सिग्नल लाल है। आप क्या करेंगे?", "option0_en": "Stop"}.items():
        type_into(page, page.locator(f"[name={name}]"), text)
    press_on(page, page.get_by_label("Option 1 is right"))
    press_on(page, page.get_by_role("button", name="Add two more rows"))
    type_into(page, page.locator("[name=option5_en]"), "Go on")
    tab_to(page, page.get_by_label("Clause"))
    page.keyboard.type("GR 199")
    check_page(page)
    press_on(page, page.get_by_role("button", name="Save"))
    expect(page.get_by_text("You wrote this question, so someone else must approve it.")).to_be_visible()
    # The bank, the types, the editor, the editor with more rows, and the question.
    assert len(opened) == 5
    check_page(page)

    page = visit(world.principal, viewport=DESK)
    opened = pages_opened(page)
    press_on(page, page.get_by_role("link", name="Approve"))
    expect(page.locator(".rows li").first).to_contain_text("1 to approve")
    press_on(page, page.locator(".rows a").first)
    expect(page.locator(".stem")).to_contain_text([STEM])
    expect(page.locator(".stem")).to_have_count(1)
    check_page(page)
    press_on(page, page.get_by_role("button", name="Approve the ticked questions"))
    expect(page.get_by_text("Questions approved for exams: 1.")).to_be_visible()
    assert len(opened) == 3
    assert QuestionVersion.objects.drawable_on(today(), for_exam=True).get(text=STEM).reference == "GR 199"
