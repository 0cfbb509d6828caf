from playwright.sync_api import expect

from quizzes.attempts.models import Quiz
from tests.browser.steps import check_page
from tests.quizzes.rulebook.long_book import long_book


def test_a_rule_of_a_long_book_is_chosen_by_search(world, visit):
    long_book()
    page = visit(world.instructor)
    page.goto(page.url.rstrip("/") + "/quizzes/blueprints/new/")
    page.get_by_label("Title", exact=True).fill("Lamps")
    box, rule = page.get_by_label("Find by number or word").first, page.locator("[name=rule-0]")
    box.fill("gr 1077")
    expect(rule.locator("option:checked")).to_have_text("GR 1077: Lamp 77")
    box.fill("no such words")
    expect(page.get_by_text("Nothing matches.")).to_be_visible()
    check_page(page)
    page.get_by_role("button", name="Save the paper pattern").click()
    expect(page.get_by_text("The paper pattern is saved.")).to_be_visible()
    assert Quiz.objects.get(title="Lamps").parts.get().rule.reference == "GR 1077"
