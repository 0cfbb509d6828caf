import re

from playwright.sync_api import expect

from competency.oversight.models import ActionClosure
from quizzes.practice.models import Turn
from tests.browser.answering import key_in
from tests.browser.steps import check_page, review_and_sign
from tests.competency.oversight.checklists.steps import written
from tests.competency.oversight.visits.steps import counsel
from tests.competency.steps import certify
from tests.quizzes.practice.steps import right_fields
from tests.quizzes.shipped_rows import load_shipped


def follow(page, name):
    page.locator("main").get_by_role("link", name=name).first.click()
    page.wait_for_load_state()


def mark(page, *findings):
    for item, finding in zip(page.locator(".observed").all(), findings, strict=True):
        item.get_by_text(finding, exact=True).click()


def counsel_the_only_person(page, topic):
    page.locator(".counselled > label").click()
    page.locator("[name=topic]").fill(topic)
    review_and_sign(page)
    expect(page.get_by_text("Yet to acknowledge")).to_be_visible()


def practise(page):
    for number, turn in enumerate(Turn.objects.all(), 1):
        key_in(page, right_fields(turn, number))
        page.get_by_role("button", name="Check").click()
        expect(page.locator(".good .verdict")).to_be_visible()
        page.locator("main a.button").first.click()
        page.wait_for_load_state()
    return number


def test_from_a_due_visit_to_a_failed_item_and_a_closed_plan_on_a_phone(world, visit):
    load_shipped()
    written(world)
    certify(world, world.sm)
    counsel(world, world.sm, days_ago=200)

    ti = visit(world.ti)
    follow(ti, "Start a visit")
    counsel_the_only_person(ti, "Fog")
    follow(ti, f"Assess {world.sm.name}")
    follow(ti, "Yard work")
    mark(ti, "Not met", "Met")
    ti.get_by_label("Item 1, Note").fill("Moved before the block was taken")
    review_and_sign(ti)
    expect(ti.get_by_role("link", name="Take off train duty")).to_be_visible()
    check_page(ti)
    follow(ti, "Open the plan")
    expect(ti.get_by_text("Not practised yet")).to_be_visible()
    check_page(ti)
    follow(ti, re.compile(r"^Counsel\b"))
    counsel_the_only_person(ti, "GR 199")

    own = visit(world.sm)
    follow(own, "Open the plan")
    check_page(own)
    follow(own, "Practise GR 199")
    practised = f"{practise(own)} questions practised"
    follow(own, "Open the plan")
    expect(own.get_by_text(practised)).to_be_visible()
    expect(own.get_by_role("link", name="Close what is done")).to_have_count(0)

    ti.goto("/")
    follow(ti, "Open the plan")
    follow(ti, "Observe again")
    mark(ti, "Met", "Met")
    review_and_sign(ti)
    follow(ti, "Open the plan")
    follow(ti, "Close what is done")
    expect(ti.get_by_role("checkbox", checked=True)).to_have_count(3)
    expect(ti.get_by_text(practised)).to_be_visible()
    check_page(ti)
    review_and_sign(ti)
    expect(ti.get_by_text("No action is open.")).to_be_visible()
    check_page(ti)
    assert ActionClosure.objects.count() == 3
    assert len({each.signature_id for each in ActionClosure.objects.all()}) == 1
    own.goto("/")
    expect(own.get_by_role("link", name="Open the plan")).to_have_count(0)
