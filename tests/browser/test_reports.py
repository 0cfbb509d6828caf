from playwright.sync_api import expect

from core.dates import show_day
from tests.browser.steps import check_page
from tests.competency.roster.steps import covered
from tests.competency.steps import in_days


def test_an_officer_looks_back_saves_and_prints_the_due_list(world, visit):
    covered(world, name="सीता देवी", days=-1)
    page = visit(world.safety, viewport={"width": 320, "height": 740})
    page.get_by_role("link", name="Reports").click()
    check_page(page)
    page.get_by_role("link", name="Due list").click()
    expect(page.get_by_role("row", name="सीता देवी")).to_contain_text("Expired")
    page.get_by_label("As on").fill(show_day(in_days(-2)))
    page.get_by_role("button", name="Show").click()
    expect(page.get_by_role("row", name="सीता देवी")).to_contain_text("Due within 90 days")
    check_page(page)
    with page.expect_download() as saved:
        page.get_by_role("link", name="Excel").click()
    assert saved.value.suggested_filename == f"due-{in_days(-2)}.xlsx"
    page.get_by_role("link", name="Print").click()
    expect(page.get_by_role("main")).to_contain_text("Rows: 1.")
    check_page(page)
