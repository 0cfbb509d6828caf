from playwright.sync_api import expect

from core.dates import show_day, today
from quizzes.attempts.exams.services import start
from quizzes.attempts.models import Mode, Quiz
from quizzes.bank import shipped
from quizzes.bank.models import QuestionVersion
from quizzes.rulebook.models import Acknowledgement
from tests.browser.steps import check_page, pages_opened, press_on
from tests.world import SERVER

RULE = "SR 93(1)/1"


def test_a_published_slip_takes_its_questions_out_of_the_next_paper(world, visit):
    shipped.load(SERVER)
    live = QuestionVersion.objects.live_on(today())
    theirs = [each for each in live.in_book_order() if not each.cadres or "sm" in each.cadres]
    touched = [each for each in theirs if each.clause.version.rule.reference == RULE]
    quiz = Quiz.objects.create(title="Every question", mode=Mode.PRACTICE)
    quiz.parts.create(questions=len(theirs))
    earlier = start(actor=world.person(), quiz=quiz)
    reader = world.sm

    page = visit(world.instructor)
    page.get_by_role("link", name="Enter a new slip").click()
    page.get_by_label("Slip number").fill("50")
    page.get_by_label("Date of issue").fill(show_day(today()))
    page.get_by_label("In force from").fill(show_day(today()))
    page.get_by_role("button", name="Start the draft").click()
    page.get_by_role("link", name="Substitute or delete a rule").click()
    rules = page.get_by_label("Rule", exact=True)
    rules.select_option(rules.locator("option", has_text=f"{RULE}: ").get_attribute("value"))
    page.get_by_role("button", name="Substitute it").click()
    digest = page.get_by_label("Digest in English").first
    digest.fill(f"{digest.input_value()} Made up.")
    page.get_by_role("button", name="Add another clause").click()
    page.wait_for_url("**#last-clause")
    check_page(page)
    page.get_by_role("button", name="Save to the draft").click()
    page.get_by_role("link", name="Preview and publish").click()
    expect(page.locator("ins")).to_have_text("Made up.")
    expect(page.get_by_text("questions leave new papers")).to_be_visible()
    check_page(page)
    page.get_by_role("button", name="Publish the slip").click()
    page.get_by_role("link", name="Questions to review").click()
    expect(page.locator("main")).to_contain_text(touched[0].text[:40])

    quiz.parts.update(questions=len(theirs) - len(touched))
    later = start(actor=reader, quiz=quiz)
    assert {answer.version for answer in later.answers.all()} == set(theirs) - set(touched)
    assert {answer.version for answer in earlier.answers.all()} == set(theirs)

    phone = visit(reader, "/", "hi")
    opened = pages_opened(phone)
    press_on(phone, phone.get_by_role("link", name="पढ़ें और पावती दें"))
    press_on(phone, phone.get_by_role("button", name="मैंने यह शुद्धि पत्र पढ़ और समझ लिया है"))
    expect(phone.locator(".note.good")).to_contain_text(show_day(today()))
    assert len(opened) == 2
    assert Acknowledgement.objects.get().person == reader
    check_page(phone)

    inspector = visit(world.ti)
    inspector.get_by_role("link", name="See who").click()
    expect(inspector.locator("tbody tr")).to_have_count(1)
    check_page(inspector)
