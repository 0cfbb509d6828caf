from playwright.sync_api import expect

from core.dates import show_day
from core.sheets import read_grids
from tests.browser.steps import check_page, choose_from_menu, pages_opened, press_on, type_into
from tests.competency.roster.steps import covered
from tests.competency.steps import in_days


def test_an_auditor_looks_back_saves_and_prints_the_due_list(world, visit):
    person = covered(world, name="सीता देवी", days=-1)
    page = visit(world.auditor, viewport={"width": 320, "height": 740})
    opened = pages_opened(page)
    choose_from_menu(page, "Reports")
    expect(page.get_by_role("heading", level=1)).to_have_text("Reports")
    check_page(page)
    press_on(page, page.get_by_role("link", name="Due list"))
    expect(page.get_by_role("row", name="सीता देवी")).to_contain_text("Expired")
    assert len(opened) == 2

    type_into(page, page.get_by_label("As on"), show_day(in_days(-2)))
    page.keyboard.press("Enter")
    expect(page.get_by_role("row", name="सीता देवी")).to_contain_text("Due within 90 days")
    check_page(page)
    with page.expect_download() as saved:
        press_on(page, page.get_by_role("link", name="Excel"))
    assert saved.value.suggested_filename == f"due-{in_days(-2)}.xlsx"
    _headings, (_number, cells) = read_grids(saved.value.path().read_bytes(), "due.xlsx")[0].rows
    assert {"सीता देवी", person.employee_id, "Due within 90 days", in_days(-1)} <= set(cells)
    press_on(page, page.get_by_role("link", name="Print"))
    expect(page.get_by_role("main")).to_contain_text("Rows: 1.")
    check_page(page)
