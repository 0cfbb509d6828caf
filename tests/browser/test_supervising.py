from playwright.sync_api import expect

from core.dates import show_day, today
from quizzes.attempts import tasks
from quizzes.attempts.models import PrintedPaper
from tests.browser.steps import check_page
from tests.quizzes.printed_papers.steps import typed_rightly
from tests.quizzes.sittings.steps import run_out
from tests.quizzes.steps import answer_rightly, ready_exam, start_exam


def test_an_examiner_watches_adds_time_and_accepts_late_answers(world, visit):
    attempt = start_exam(world, world.sm)
    page = visit(world.ti, attempt.sitting.get_absolute_url())
    page.get_by_role("link", name="Add time").focus()
    answer_rightly(attempt, attempt.answers.all()[:4])
    expect(page.locator("#room")).to_contain_text("4 / 10", timeout=20_000)
    expect(page.get_by_role("link", name="Add time")).to_be_focused()
    expect(page.locator("#stale")).to_be_hidden()
    check_page(page)
    page.get_by_role("link", name="Add time").click()
    page.get_by_label("Reason").fill("Called to the panel")
    page.get_by_role("button", name="Add time").click()
    expect(page.locator("#room")).to_contain_text("10 min added")

    attempt.refresh_from_db()
    run_out(attempt)
    answer_rightly(attempt, attempt.answers.all()[4:7])
    tasks.mark_abandoned()
    page.reload()
    page.get_by_role("link", name="Decide on late answers").click()
    check_page(page)
    page.get_by_label("Accept them").check()
    page.get_by_label("Reason").fill("The mast was down")
    page.get_by_role("button", name="Record the decision").click()
    expect(page.locator("#room")).to_contain_text("70%")


def test_an_examiner_prints_a_paper_and_enters_its_answers(world, visit, tmp_path):
    exam, candidate = ready_exam(world), world.sm
    page = visit(world.ti, f"/quizzes/{exam.pk}/print/")
    check_page(page)
    page.get_by_label(candidate.name).check()
    page.get_by_role("button", name="Make their papers").click()
    page.get_by_role("link", name="Print the papers").click()
    check_page(page)
    assert page.pdf(path=tmp_path / "paper.pdf", prefer_css_page_size=True).startswith(b"%PDF")
    page.get_by_role("link", name="Back").click()
    page.get_by_role("link", name="Enter the answers").click()
    check_page(page)
    for name, text in (typed_rightly(PrintedPaper.objects.get()) | {"sat_on": show_day(today())}).items():
        page.locator(f"[name={name}]").fill(text)
    page.get_by_role("button", name="Review the answers").click()
    check_page(page)
    page.get_by_role("button", name="Mark the paper").click()
    expect(page.locator("table")).to_contain_text("100%")


def test_ticks_for_printed_papers_outlast_searching_and_paging(world, visit):
    exam, first = ready_exam(world), world.person(name="Aadi First")
    for number in range(50):
        world.person(name=f"Middle {number}")
    last, found = world.person(name="Zoya Last"), world.person(name="Naina Found")
    page = visit(world.ti, f"/quizzes/{exam.pk}/print/")
    page.get_by_label(first.name).check()
    page.get_by_role("button", name="Next").click()
    page.get_by_label(last.name).check()
    page.locator("main").get_by_role("searchbox").fill("Naina")
    page.keyboard.press("Enter")
    expect(page.get_by_role("checkbox")).to_have_count(3)
    page.get_by_label(found.name).check()
    check_page(page)
    page.get_by_role("button", name="Make their papers").click()
    expect(page.get_by_role("link", name="Print the papers")).to_be_visible()
    assert {paper.person for paper in PrintedPaper.objects.all()} == {first, last, found}
