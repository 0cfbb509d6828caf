from quizzes.attempts.models import Attempt, Quiz
from quizzes.bank import shipped
from quizzes.scenarios.diagrams.drawing import picture
from tests.browser.steps import check_page
from tests.quizzes.diagrams import one_of_each
from tests.quizzes.steps import answer_paper, finish_paper
from tests.world import SERVER


def test_an_instructor_confirms_a_scenario_and_a_station_master_practises_it(world, visit):
    shipped.load(SERVER)
    desk = visit(world.instructor, "/quizzes/scenarios/")
    check_page(desk)
    desk.get_by_role("link", name="Double stack trains in wind").click()
    check_page(desk)
    desk.get_by_role("button", name="Confirm for the text in force").click()
    desk.get_by_text("In practice and exams").wait_for()

    phone = visit(world.sm, Quiz.objects.get(key="wind-practice").get_absolute_url())
    phone.get_by_role("button", name="Start").click()
    phone.locator("#q1").wait_for()
    answer_paper(phone, Attempt.objects.get())
    finish_paper(phone)
    assert phone.locator(".verdict").inner_text() == "100%"
    assert phone.get_by_text("Since slip 8 there is one limit").count() >= 4
    assert phone.get_by_role("img", name="Wind at").count() >= 4
    check_page(phone)


MISPLACED_LABELS = """(drawn) => drawn.flatMap((svg) => {
  document.querySelector("main").innerHTML = svg;
  const labels = [...document.querySelectorAll(".diagram text")]
    .map((each) => [each.textContent, each.getBBox()]);
  const meet = (a, b) => a.x < b.x + b.width && b.x < a.x + a.width && Math.abs(a.y - b.y) < 14;
  const misplaced = ([, a]) =>
    a.x < 0 || a.x + a.width > 320 || labels.some(([, b]) => a !== b && meet(a, b));
  return labels.filter(misplaced).map(([words]) => words);
})"""


def test_no_label_leaves_its_diagram_or_runs_into_another(world, visit):
    drawn = [picture(each, language).svg for each in one_of_each() for language in ("en", "hi")]
    page = visit(world.sm)
    page.evaluate("document.fonts.load(`14px ${getComputedStyle(document.body).fontFamily}`, 'कa')")
    assert page.evaluate(MISPLACED_LABELS, drawn) == []
