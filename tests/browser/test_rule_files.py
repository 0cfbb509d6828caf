from playwright.sync_api import expect

from quizzes.attempts.blueprints.services import assign
from quizzes.attempts.exams.services import start
from quizzes.attempts.models import Quiz
from quizzes.attempts.sittings.services import open_sitting
from quizzes.bank.models import QuestionVersion
from quizzes.bank.services.approving import approve
from quizzes.rulebook.models import Rule
from quizzes.rulebook.shipped import load_books
from tests.browser.steps import check_page, choose_from_menu
from tests.quizzes.rulebook.importing.printing import plain_book

QUESTIONS = "Question,A,B,Answer,Rule\n" + "".join(
    f"When is kettle {n} emptied?,After {n} minutes,After {n + 1} minutes,A,GR {n}(2)(b)\n" for n in (60, 100)
)


def preview(page, name, text):
    page.get_by_label("File").set_input_files(
        {"name": name, "mimeType": "text/plain", "buffer": text.encode()}
    )
    page.get_by_role("button", name="Preview").click()
    expect(page.get_by_text("Ready to load")).to_be_visible()


def test_an_instructor_loads_a_book_of_100_rules_and_sets_an_exam_on_it(world, visit):
    load_books()
    page = visit(world.instructor, "/rules/")
    page.get_by_role("link", name="Upload a file").click()
    preview(page, "book.txt", plain_book(100))
    expect(page.get_by_role("heading", name="The rules, as they were read (100)")).to_be_visible()
    page.get_by_role("link", name="Next").click()
    page.get_by_role("link", name="Mend GR 60", exact=True).click()
    check_page(page)
    outline = page.get_by_label("The rule and its clauses")
    outline.fill(outline.input_value().replace("Care of kettle 60", "The big kettle"))
    page.get_by_role("button", name="Use this").click()
    expect(page.get_by_text("GR 60 The big kettle")).to_be_in_viewport()
    check_page(page)
    page.get_by_role("button", name="Load", exact=True).click()
    expect(page.get_by_text("Loaded book.txt: 100 new")).to_be_visible()

    page.goto("/imports/questions/")
    preview(page, "questions.csv", QUESTIONS)
    page.get_by_role("button", name="Load", exact=True).click()
    expect(page.get_by_text("Loaded questions.csv: 2 new")).to_be_visible()
    approve(actor=world.principal, versions=QuestionVersion.objects.all())

    choose_from_menu(page, "Exams")
    page.get_by_role("link", name="Set a test").click()
    page.get_by_label("Title", exact=True).fill("Kettles")
    for row, number in enumerate((60, 100)):
        page.locator(f"[name=rule-{row}]").select_option(str(Rule.objects.get(reference=f"GR {number}").pk))
        page.locator(f"[name=questions-{row}]").fill("1")
        page.locator(f"[name=scenarios-{row}]").fill("0")
    page.get_by_label("Title", exact=True).press("Enter")
    expect(page.get_by_text("The bank has enough questions for this test.")).to_be_visible()

    quiz = Quiz.objects.get(title="Kettles")
    assign(actor=world.instructor, quiz=quiz, people=[world.sm], places=[])
    attempt = start(actor=world.sm, quiz=quiz, code=open_sitting(actor=world.instructor, quiz=quiz).code)
    assert sorted(each.version.reference for each in attempt.answers.all()) == ["GR 100(2)(b)", "GR 60(2)(b)"]
