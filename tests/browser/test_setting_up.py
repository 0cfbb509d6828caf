from playwright.sync_api import expect


def test_setting_the_shifts_leads_back_to_the_checklist(world, visit):
    assert world.station
    page = visit(world.admin, "/")
    page.get_by_role("link", name="Set the shifts").click()
    page.get_by_role("link", name="Change M").click()
    page.get_by_label("SM/ASM").fill("1")
    page.get_by_role("button", name="Save").click()
    page.get_by_role("link", name="Steps to the first duty").click()
    expect(page.get_by_role("listitem").filter(has_text="Check the shifts")).to_contain_text("Done")
