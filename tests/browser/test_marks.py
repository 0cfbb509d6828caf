from playwright.sync_api import expect

from competency.refreshers.marks.sheet import rows_of
from tests.browser.steps import check_page
from tests.competency.refreshers.marks.steps import fill, held_course

PASTE = """(cell, text) => {
  const clipboardData = new DataTransfer();
  clipboardData.setData("text", text);
  cell.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true }));
}"""


def test_the_grid_keeps_what_is_typed_through_a_lost_signal_and_a_second_writer(world, visit):
    asha, ravi = world.person(name="Asha"), world.person(name="Ravi")
    course = held_course(world, asha, ravi, days=2)
    page = visit(world.instructor, f"{course.get_absolute_url()}marks/")
    status = page.get_by_role("status").last
    check_page(page)
    page.get_by_role("button", name="All P").first.click()
    page.locator("tbody tr").first.locator(".day").last.focus()
    for key in ("p", "a", "ArrowUp", "ArrowRight", "7", "0", "Enter", "9", "9", "9", "Enter"):
        page.keyboard.press(key)
    expect(page.get_by_role("alert")).to_contain_text("Ravi, Written: “999” is not a mark")
    check_page(page)
    page.keyboard.press("Escape")
    expect(status).to_have_text("Saved")

    page.route(
        "**/marks/", lambda route: route.abort() if route.request.method == "POST" else route.continue_()
    )
    page.get_by_label("Asha, Oral").fill("35")
    page.keyboard.press("Enter")
    expect(status).to_contain_text("No signal")
    fill(world, course, asha, 70, 20)
    page.on("dialog", lambda dialog: dialog.accept())
    page.reload()
    page.unroute("**/marks/")
    page.evaluate("dispatchEvent(new Event('online'))")
    expect(page.get_by_role("alert")).to_contain_text("changed this to “20”", timeout=10_000)
    expect(page.get_by_label("Asha, Oral")).to_have_value("35")
    page.get_by_role("button", name="Save").click()
    expect(page.locator("tbody tr").first).to_contain_text("Passed")

    page.get_by_label("Asha, Written").evaluate(PASTE, "Ravi\t61\nAsha\t72")
    page.get_by_role("button", name="Save these marks (2)").click()
    expect(page.get_by_text("Marks saved: 2")).to_be_visible()
    found = [(row.presence.present, *(each.marks for each in row.scores)) for row in rows_of(course)]
    assert found == [(2, "72", "35"), (1, "61", "")]
